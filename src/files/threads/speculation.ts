// Converts a stretch from the middle of a file without waiting for what comes before it.
//
// A stretch depends on the past in a few ways: a record that began earlier, the year, a repeated hour, the base of a
// delta, whether the last stamp was in range. The last few lines before the stretch nearly always set all of that, so
// they are converted first, for their effect alone. The result says which state it assumed; the main thread holds
// that against the true one, and converts the stretch itself if they differ.

import { readSync } from 'node:fs';
import { NOTHING } from '../../bytes/ascii.js';
import { sharedBlock } from '../../bytes/block.js';
import type { Findings } from '../../detect/findings.js';
import { BLOCK_SIZE } from '../../locate/framer.js';
import type { ForeignWork } from '../../stream/engine.js';
import { Job, type Origin } from '../../stream/job.js';
import type { TransformOptions } from '../../stream/options.js';
import { Pass } from '../../stream/pass.js';
import { Editor } from '../../stream/rewrite/editor.js';

/** What is the same for every stretch of a file. */
export interface SharedFile {
  readonly fd: number;
  readonly origin: Origin;
  readonly options: TransformOptions;
  readonly findings: Findings;
}

export interface Stretch {
  readonly start: number;
  readonly end: number;
  /** The true state at some earlier point, to start from. */
  readonly state: string;
  /** Shared memory for the output. */
  readonly buffer: SharedArrayBuffer;
}

export interface StretchResult extends ForeignWork {
  /** The output is the first `length` bytes of `buffer`, which is a new one if the given one was too small. */
  readonly buffer: SharedArrayBuffer;
  readonly length: number;
}

export const SHORTEST_STRETCH = 1 << 20;
const RUN_UP = 8 << 10;
const MOST_OUTPUT = 16 << 20;

/** Output in shared memory, which grows up to a bound. */
class SharedOutput {
  length = 0;

  constructor(public buffer: SharedArrayBuffer) {}

  /** Returns false if the piece does not fit. */
  append(piece: Buffer): boolean {
    const end = this.length + piece.length;
    if (end > MOST_OUTPUT) return false;
    if (end > this.buffer.byteLength) {
      const old = Buffer.from(this.buffer, 0, this.length);
      this.buffer = new SharedArrayBuffer(Math.min(2 * end, MOST_OUTPUT));
      old.copy(Buffer.from(this.buffer));
    }
    // `fill` is a plain memcpy, where `set` copies into shared memory a word at a time.
    if (piece.length > 0) Buffer.from(this.buffer).fill(piece, this.length, end);
    this.length = end;
    return true;
  }
}

export class Speculator {
  private readonly editor: Editor;
  private readonly pass: Pass;

  constructor(private readonly file: SharedFile) {
    this.editor = new Editor(new Job(file.options, file.origin), { mostWarnings: 0 });
    this.pass = new Pass(this.editor, file.findings);
  }

  /** Nothing if the stretch has to be left to the main thread, as one with an error or a warning has. */
  convert({ start, end, state, buffer }: Stretch): StretchResult | undefined {
    const { checkpoints } = this.pass;
    const { ledger, range, job } = this.editor;
    const runUpStart = this.findRunUp(start, end - start);
    if (checkpoints === undefined || runUpStart === undefined) return undefined;
    checkpoints.restore({ state, rest: NOTHING });
    if (!this.run(runUpStart, start, () => true)) return undefined;

    const before = checkpoints.save();
    ledger.clear();
    range.passedOver.clear();
    const output = new SharedOutput(buffer);
    if (!this.run(start, end, (piece) => output.append(piece)) || ledger.hasWarnings) return undefined;
    const work = { before, after: checkpoints.save(), stats: ledger.stats, noteKeys: job.notes.keys };
    return { ...work, passedOver: range.passedOver, buffer: output.buffer, length: output.length };
  }

  /** A read that fails gives nothing. The main thread then tries it, unless it is done with the file and closed it. */
  private read(start: number, end: number): Buffer {
    const buffer = sharedBlock().inlet(BLOCK_SIZE);
    try {
      return buffer.subarray(0, readSync(this.file.fd, buffer, 0, Math.min(end - start, BLOCK_SIZE), start));
    } catch {
      return buffer.subarray(0, 0);
    }
  }

  /** The start of a line that leaves at least one whole line before `position`, if there is one within `reach`. */
  private findRunUp(position: number, reach: number): number | undefined {
    const { lineEnd } = this.file.findings;
    let lineEnds = 0;
    for (let end = position, step = RUN_UP; end > Math.max(position - reach, 0); end -= step, step = BLOCK_SIZE) {
      const start = Math.max(end - step, 0);
      const bytes = this.read(start, end);
      const first = bytes.indexOf(lineEnd);
      if (first >= 0) lineEnds += first === bytes.lastIndexOf(lineEnd) ? 1 : 2;
      if (lineEnds >= 2) return start + first + 1;
    }
    return undefined;
  }

  private run(start: number, end: number, take: (piece: Buffer) => boolean): boolean {
    for (let at = start; at < end; ) {
      const chunk = this.read(at, end);
      const { output, error } = this.pass.convert(chunk, false);
      if (chunk.length === 0 || error !== undefined || !take(output)) return false;
      at += chunk.length;
    }
    return true;
  }
}
