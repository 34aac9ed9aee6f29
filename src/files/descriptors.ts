import { type BigIntStats, fstatSync, writeSync } from 'node:fs';
import { orNothing, systemCode } from '../base/errors.js';
import { tty } from '../base/libraries.js';

const SLEEPER = new Int32Array(new SharedArrayBuffer(4));
const LONGEST_NAP_MS = 20;

/** What tsconv needs to know of an open file. */
export type FileStats = Pick<
  BigIntStats,
  'dev' | 'ino' | 'size' | 'mtimeNs' | 'isFile' | 'isDirectory' | 'isFIFO' | 'isSocket' | 'isCharacterDevice'
>;

const no = (): boolean => false;
const UNKNOWN: FileStats = {
  ...{ dev: 0n, ino: 0n, size: 0n, mtimeNs: 0n },
  ...{ isFile: no, isDirectory: no, isFIFO: no, isSocket: no, isCharacterDevice: no },
};

/** Windows' Node cannot describe every handle that it inherits, even if it can read or write it. */
export const statOfStandard = (fd: 0 | 1 | 2): FileStats => orNothing(() => fstatSync(fd, { bigint: true })) ?? UNKNOWN;

/** Writes all the bytes. If the descriptor is non-blocking and its reader is slow, it waits as a blocking one would. */
export function writeAll(fd: number, bytes: Uint8Array): void {
  if (process.platform === 'win32' && writeToConsole(fd, bytes)) return;
  let nap = 0;
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(fd, bytes, done);
      nap = 0;
    } catch (error) {
      if (systemCode(error) !== 'EAGAIN') throw error;
      nap = Math.min(nap * 2 + 0.02, LONGEST_NAP_MS);
      Atomics.wait(SLEEPER, 0, 0, nap);
    }
  }
}

/** A Windows console shows plain writes in its own code page, so only Node's stream gets UTF-8 right there. */
function writeToConsole(fd: number, bytes: Uint8Array): boolean {
  if ((fd !== 1 && fd !== 2) || !tty().isatty(fd)) return false;
  const stream = fd === 1 ? process.stdout : process.stderr;
  // On a worker thread the stream is no terminal.
  if (!stream.isTTY) return false;
  stream.write(Buffer.from(bytes));
  return true;
}
