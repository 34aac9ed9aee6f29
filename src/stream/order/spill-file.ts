import { closeSync, readSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { ioError, quote, TsconvError } from '../../base/errors.js';
import { openScratchFile } from '../../base/scratch.js';
import type { Batch } from './batch.js';

/** Holds batches on disk, in a file that no end of the run can leave behind. */
export class SpillFile {
  /** Where the next batch will be written. */
  size = 0;
  private readonly fd = openScratchFile();
  /** What each batch starts with: its number of entries, and the length of its text. */
  private readonly sizes = new Int32Array(2);

  append(batch: Batch): void {
    this.sizes.set([batch.count, batch.text.length]);
    for (const part of [this.sizes, ...arraysOf(batch)]) this.size = this.transfer(writeSync, part, this.size);
  }

  /** Reads the batch at a position, and returns the position of the next. */
  read(batch: Batch, position: number): number {
    let next = this.transfer(readSync, this.sizes, position);
    const [count, length] = this.sizes;
    batch.clear();
    batch.reserve(count);
    batch.text.reserve(length);
    batch.count = count;
    batch.text.length = length;
    for (const part of arraysOf(batch)) next = this.transfer(readSync, part, next);
    return next;
  }

  close(): void {
    closeSync(this.fd);
  }

  /** Reads or writes all of `part` at a position, and returns the position after it. */
  private transfer(call: Transfer, part: NodeJS.ArrayBufferView, position: number): number {
    try {
      for (let done = 0; done < part.byteLength; ) {
        const moved = call(this.fd, part, done, part.byteLength - done, position + done);
        if (moved === 0) throw new Error('the file was cut short');
        done += moved;
      }
    } catch (error) {
      throw this.failure(error);
    }
    return position + part.byteLength;
  }

  private failure(cause: unknown): TsconvError {
    const [problem] = ioError(`keep the temporary file of --sort in ${quote(tmpdir())}`, cause).message.split('; ');
    const variable = process.platform === 'win32' ? 'TEMP' : 'TMPDIR';
    return new TsconvError('IO', `${problem}; set ${variable} to a folder with room for the whole output`, { cause });
  }
}

type Transfer = (fd: number, part: NodeJS.ArrayBufferView, offset: number, length: number, position: number) => number;

function arraysOf({ count, seconds, nanos, ends, parts, text }: Batch): NodeJS.ArrayBufferView[] {
  return [...[seconds, nanos, ends, parts].map((array) => array.subarray(0, count)), text.contents()];
}
