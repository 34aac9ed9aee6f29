import { escapeControls } from '../../base/errors.js';
import { asBuffer, LF } from '../../bytes/ascii.js';
import { BLOCK_SIZE } from '../../locate/framer.js';
import type { Engine } from '../../stream/engine.js';
import { OrderWatch } from '../../stream/observe/order-watch.js';
import type { TransformOptions } from '../../stream/options.js';
import { isBefore } from '../../time/instant.js';
import type { Source } from '../input/source.js';
import { bisect } from './bisect.js';
import { Prober } from './prober.js';

/** The end of the range is looked for after this much at first, and then ever less often. */
const FIRST_STEP = 4 << 10;

/**
 * `--sorted`: reads the head of a file, the range, and the tail, and jumps over what lies between them. The engine drops
 * the records outside the range as it always does, so the output is that of a full scan.
 */
export class SortedReader {
  /** The engine's observer must tell this of every record. */
  readonly watch = new OrderWatch({ onDisorder: (line) => this.noteDisorder(line) });
  private engine!: Engine;
  private hasJumped = false;
  /** The stretches that were jumped over, until their lines are counted. */
  private readonly uncounted: [start: number, end: number][] = [];
  private skippedLines = 0;

  constructor(
    private readonly source: Source,
    private readonly options: TransformOptions,
  ) {}

  /** The chunks to convert. With `whole`, or where a jump would not be sound, those are all of them. */
  chunks(engine: Engine, whole = false): AsyncGenerator<Uint8Array> {
    const { since, until, conversion } = engine.job;
    this.engine = engine;
    const probed = whole || !(since ?? until) ? undefined : Prober.open(this.source, this.options, engine.findings);
    // Under `--out same`, any stamp before the range may show how those in it are padded.
    const start = probed && bisect(probed, conversion.output.same && conversion.output.layout ? undefined : since);
    if (probed === undefined || start === undefined) return this.source.chunks();
    engine.ledger.countSkippedWith(() => this.countSkippedLines());
    return this.readAround(probed.head.end, start, probed.tail.start);
  }

  private async *readAround(headEnd: number, start: number, tailStart: number): AsyncGenerator<Uint8Array> {
    const { source } = this;
    yield* this.readStretch(source.start as number, headEnd);
    this.jump(headEnd, start);
    let position = start;
    for await (const chunk of this.readStretch(start, tailStart)) {
      yield chunk;
      position += chunk.length;
      if (chunk.at(-1) === LF && this.hasPassedRange()) break;
    }
    this.jump(position, tailStart);
    yield* source.restFrom(tailStart);
  }

  /** Chunks of growing size, most of which end with a line. */
  private async *readStretch(start: number, end: number): AsyncGenerator<Uint8Array> {
    let left = end - start;
    let step = FIRST_STEP;
    for await (const chunk of this.source.chunksFrom(start)) {
      const text = asBuffer(chunk).subarray(0, left);
      for (let at = 0, next = 0; at < text.length; at = next, step = Math.min(step * 1.25, BLOCK_SIZE / 4)) {
        next = text.indexOf(LF, at + Math.floor(step)) + 1 || text.length;
        yield text.subarray(at, next);
      }
      left -= text.length;
      if (left === 0) return;
    }
  }

  /** An input that has broken its promise is read to its end. */
  private hasPassedRange(): boolean {
    const { job, pass } = this.engine;
    const { latest, ordered } = this.watch;
    return ordered && !!job.until && !!latest && !isBefore(latest, job.until) && pass?.rest.length === 0;
  }

  private jump(from: number, to: number): void {
    if (to === from) return;
    this.hasJumped = true;
    this.uncounted.push([from, to]);
  }

  private countSkippedLines(): number {
    if (this.uncounted.length === 0) return this.skippedLines;
    const buffer = Buffer.allocUnsafeSlow(BLOCK_SIZE);
    for (const [start, end] of this.uncounted.splice(0)) {
      for (let position = start; position < end; position += BLOCK_SIZE) {
        const text = this.source.readAt(buffer, position).subarray(0, end - position);
        for (let at = text.indexOf(LF); at >= 0; at = text.indexOf(LF, at + 1)) this.skippedLines++;
      }
    }
    return this.skippedLines;
  }

  private noteDisorder(line: number): void {
    const result = this.hasJumped ? 'records may be missing' : 'the whole input is read';
    const remedy = this.options.sort ? 'leave out --sorted' : 'leave out --sorted, or use --sort in its place';
    const message = `${this.source.name}:${line}: out of order: the time steps back here, so ${result}; ${remedy}`;
    this.engine.job.notes.add('OUT_OF_ORDER', escapeControls(message));
  }
}
