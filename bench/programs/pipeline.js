// The library as one would first use it, with Node's default buffer sizes. With `unchanged`, Node's streams alone.
import { createReadStream } from 'node:fs';
import { PassThrough } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createTransform } from '../../dist/bundle/index.js';

const [path, unchanged] = process.argv.slice(2);
const transform = unchanged ? new PassThrough() : createTransform({ in: 'ANSIC', out: 'RFC3339' });
await pipeline(createReadStream(path), transform, process.stdout);
