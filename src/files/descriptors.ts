import { writeSync } from 'node:fs';
import { systemCode } from '../base/errors.js';

const SLEEPER = new Int32Array(new SharedArrayBuffer(4));
const LONGEST_NAP_MS = 20;

/** Writes all the bytes. If the descriptor is non-blocking and its reader is slow, it waits as a blocking one would. */
export function writeAll(fd: number, bytes: Uint8Array): void {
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
