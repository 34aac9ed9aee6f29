import { ChunkReader } from './chunk-reader.js';
import { sniffCompression } from './formats.js';
import { gunzip } from './gunzip.js';
import { unpackWith } from './program.js';

/** Unpacks the chunks if they are compressed, and otherwise passes them on. */
export async function* unpacked(chunks: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<Uint8Array> {
  const input = new ChunkReader(chunks);
  try {
    // A live input is only kept waiting for more bytes while those so far could start a magic number.
    const start = await input.peekUntil((bytes) => sniffCompression(bytes) !== 'undecided');
    const compression = sniffCompression(start);
    if (compression === 'gzip') yield* gunzip(input, name);
    else if (compression !== undefined && compression !== 'undecided') yield* unpackWith(compression, input, name);
    else for (let chunk = await input.read(); chunk !== undefined; chunk = await input.read()) yield chunk;
  } finally {
    input.close();
  }
}
