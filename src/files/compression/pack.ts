import { once } from 'node:events';
import { zlib } from '../../base/libraries.js';
import { descriptorSink, type Sink } from '../output/sink.js';
import type { Compression } from './formats.js';
import { packAtOnceWith, packWith } from './program.js';

/** Has `write` fill an open file, through a compressor if one is asked for. `name` is for messages. */
export async function fillFile<T>(
  fd: number,
  name: string,
  compression: Compression | undefined,
  write: (sink: Sink) => Promise<T>,
): Promise<T> {
  const file = descriptorSink(fd, name);
  const sink = compression === 'gzip' ? gzipSink(file) : compression ? packWith(compression, file, name) : file;
  try {
    const result = await write(sink);
    await sink.end();
    return result;
  } catch (error) {
    sink.abandon?.();
    throw error;
  }
}

/** Compresses bytes as a whole. Such pieces, one after another, make a file that unpacks to all of them. */
export function packAtOnce(compression: Compression, bytes: Uint8Array, name: string): Buffer {
  return compression === 'gzip' ? zlib().gzipSync(bytes) : packAtOnceWith(compression, bytes, name);
}

/** Compresses on the way to a sink that writes synchronously. */
function gzipSink(sink: Sink): Sink {
  const gzip = zlib().createGzip({ chunkSize: 64 << 10 });
  const finished = once(gzip, 'end');
  // A failure is reported by the write or the end that waits for it.
  finished.catch(() => {});
  gzip.on('data', (bytes) => {
    try {
      sink.write(bytes);
    } catch (error) {
      gzip.destroy(error as Error);
    }
  });
  let written: Promise<unknown> = Promise.resolve();
  return {
    // zlib works on another thread, on a copy, while the caller converts the next piece.
    async write(bytes) {
      const copy = Buffer.from(bytes);
      await written;
      if (gzip.destroyed) await finished;
      written = new Promise((resolve) => {
        gzip.once('close', resolve);
        gzip.write(copy, () => {
          gzip.off('close', resolve);
          resolve(undefined);
        });
      });
    },
    async end() {
      gzip.end();
      await finished;
    },
    abandon: () => void gzip.removeAllListeners('data').destroy(),
  };
}
