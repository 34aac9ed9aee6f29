import { once } from 'node:events';
import { ioError, systemCode } from '../base/errors.js';
import { zlib } from '../base/libraries.js';
import { writeAll } from './descriptors.js';

/** Where output goes. Once `write` has returned or its promise has settled, the caller may change the bytes. */
export interface Sink {
  write(bytes: Uint8Array): void | Promise<void>;
  end(): void | Promise<void>;
}

/** Whoever was reading the output has gone, as `head` does. That is no failure. */
export class ReaderGone extends Error {}

export function descriptorSink(fd: number, name: string): Sink {
  return {
    write(bytes) {
      try {
        writeAll(fd, bytes);
      } catch (error) {
        const code = systemCode(error);
        throw code === 'EPIPE' || code === 'ECONNRESET' ? new ReaderGone() : ioError(`write to ${name}`, error);
      }
    },
    end() {},
  };
}

export const STANDARD_OUTPUT = descriptorSink(1, 'standard output');
export const NOWHERE: Sink = { write() {}, end() {} };

export const hasGzipName = (path: string): boolean => /\.gz$/i.test(path);

/** Compresses on the way to a sink that writes synchronously. */
export function gzipSink(sink: Sink): Sink {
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
  };
}
