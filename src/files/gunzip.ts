import { DamagedInput, messageOf, systemCode } from '../base/errors.js';
import { zlib } from '../base/libraries.js';

const MAGIC = [0x1f, 0x8b];

export const isGzip = (start: Uint8Array): boolean => start[0] === MAGIC[0] && start[1] === MAGIC[1];

/** Unpacks the chunks if they are gzip, and otherwise passes them on. */
export async function* unpacked(chunks: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  try {
    const first = await readOpening(iterator);
    if (first === undefined) return;
    const all = resume(first, iterator);
    yield* isGzip(first) ? gunzip(all, name) : all;
  } finally {
    // Not awaited, since a live input may still be in a read that never ends.
    void iterator.return?.().catch(() => {});
  }
}

/** The first chunk, and the second with it if that one ends inside the magic number. */
async function readOpening(iterator: AsyncIterator<Uint8Array>): Promise<Uint8Array | undefined> {
  const { value: first } = await iterator.next();
  if (first?.length !== 1 || first[0] !== MAGIC[0]) return first;
  const { value: second = [] } = await iterator.next();
  return Buffer.concat([Uint8Array.of(MAGIC[0]), Buffer.from(second)]);
}

async function* resume(first: Uint8Array, rest: AsyncIterator<Uint8Array>): AsyncGenerator<Uint8Array> {
  yield first;
  for (let next = await rest.next(); !next.done; next = await rest.next()) yield next.value;
}

async function* gunzip(chunks: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<Uint8Array> {
  const stream = zlib().createGunzip({ chunkSize: 128 << 10 });
  // Each chunk is unpacked before the next is written. Were the last still queued at the end, zlib would drop
  // its output on finding that the file is cut off.
  const feed = async (): Promise<void> => {
    for await (const chunk of chunks) {
      await new Promise((resolve) => stream.write(chunk, resolve));
      if (stream.destroyed) return;
    }
    stream.end();
  };
  feed().catch((error) => stream.destroy(error));
  try {
    yield* stream;
  } catch (error) {
    if (!systemCode(error)?.startsWith('Z_')) throw error;
    for (let rest = stream.read(); rest !== null; rest = stream.read()) yield rest;
    const fault = systemCode(error) === 'Z_BUF_ERROR' ? 'is cut off' : `is damaged (${messageOf(error)})`;
    throw new DamagedInput(`${name}: the gzip data ${fault}; fetch the file again, or wait until it is complete`);
  }
}
