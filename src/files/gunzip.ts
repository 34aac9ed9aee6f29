import { DamagedInput, messageOf, systemCode } from '../base/errors.js';
import { zlib } from '../base/libraries.js';

export const isGzip = (start: Uint8Array): boolean => start[0] === 0x1f && start[1] === 0x8b;

/** Unpacks the chunks if they are gzip, and otherwise passes them on. */
export async function* unpacked(chunks: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  try {
    const opening = await iterator.next();
    if (opening.done) return;
    let first = opening.value;
    if (first.length === 1 && first[0] === 0x1f)
      first = Buffer.concat([Buffer.from(first), (await iterator.next()).value ?? Buffer.alloc(0)]);
    const all = (async function* () {
      yield first;
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value;
    })();
    yield* isGzip(first) ? gunzip(all, name) : all;
  } finally {
    void iterator.return?.().catch(() => {});
  }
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
