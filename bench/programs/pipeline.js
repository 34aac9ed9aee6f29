// The library as one would first use it, with Node's default buffer sizes.
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createTransform } from '../../dist/bundle/index.js';

await pipeline(createReadStream(process.argv[2]), createTransform({ in: 'ANSIC', out: 'RFC3339' }), process.stdout);
