import { LF, NOTHING, QUOTE } from '../bytes/ascii.js';
import { ByteBuffer } from '../bytes/byte-buffer.js';
import type { Findings } from '../detect/findings.js';
import { HEAD_SIZE } from '../detect/head/head.js';
import { leadingRows } from '../locate/csv/leading-rows.js';
import { slices } from '../locate/framer.js';
import type { Span } from '../time/span.js';
import type { Checkpoint, Checkpoints } from './checkpoint.js';
import { Decoder } from './decoder.js';
import { Encoder, type OutputState } from './encoder.js';
import type { Job } from './job.js';
import type { Ledger } from './ledger.js';
import { LookAhead } from './look-ahead.js';
import { Pass } from './pass.js';
import { RepeatedHead } from './repeated-head.js';
import { metStamps, type Stats, type Warning } from './report.js';
import type { Deferral } from './rewrite/deltas.js';
import { Editor, type EditorOptions } from './rewrite/editor.js';

export interface EngineOptions extends EditorOptions {
  /** From a survey made beforehand. Without them, the engine looks ahead through what arrives. */
  readonly findings?: Findings;
  readonly outputState?: OutputState;
}

/** What a pass on another thread has done to a stretch of the input, apart from its output. */
export interface ForeignWork {
  readonly before: Checkpoint;
  readonly after: Checkpoint;
  readonly stats: Stats;
  /** Every note that it has met, and the times that the range left out. */
  readonly noteKeys: readonly string[];
  readonly passedOver: Pick<Span, 'earliest' | 'latest'>;
}

/** Pieces of output. Each is only good until any engine on this thread is next used. */
export type Output = Generator<Uint8Array>;

/** Runs an engine for its observer alone. */
export function discard(output: Output): void {
  while (!output.next().done);
}

/**
 * Converts one input, from bytes cut anywhere to bytes: decode, look ahead, convert, encode.
 * It does no I/O and has no timers, so the command line, the streams and the workers all drive the same one.
 */
export class Engine {
  findings: Findings | undefined;
  pass: Pass | undefined;
  /** The start of the decoded input, for explaining why it had no stamp. */
  readonly head = new ByteBuffer();
  readonly ledger: Ledger;
  /** That of the input's first file, whose encoding the output has; and that of the file in hand. */
  readonly decoder: Decoder;
  protected reading: Decoder;
  private readonly editor: Editor;
  private readonly encoder: Encoder;
  private readonly before: OutputState | undefined;
  private repeatedHead: RepeatedHead | undefined;
  private lastByte = LF;
  private lookAhead: LookAhead | undefined;

  constructor(
    readonly job: Job,
    { findings, outputState, ...options }: EngineOptions = {},
  ) {
    this.editor = new Editor(job, options);
    this.ledger = this.editor.ledger;
    this.decoder = new Decoder(job.source, job.encoding);
    this.reading = this.decoder;
    this.encoder = new Encoder(this.decoder, job.charset, outputState);
    this.before = outputState;
    if (findings) this.learn(findings);
    else this.lookAhead = new LookAhead(job);
  }

  get stats(): Stats {
    return this.ledger.stats;
  }

  /** How many milliseconds to wait for more input before calling `release`, or nothing if none is held back. */
  get holdTime(): number | undefined {
    return this.lookAhead?.holdTime;
  }

  /** For the engine of the next input into the same output. */
  get outputState(): OutputState | undefined {
    // Input that only looks like a table loses no line when it is followed by more of its kind.
    const header = this.findings?.structure.treatment.strict ? this.pass?.header : undefined;
    return this.encoder.outputState(this.findings?.lineEnd ?? LF, header ?? this.before?.header);
  }

  /** Has each delta left as a placeholder, for records that will change their order. */
  deferDeltas(defer: Deferral): void {
    this.editor.deltas?.deferTo(defer);
  }

  /** The warnings since the last call. */
  takeWarnings(): Warning[] {
    return this.ledger.takeWarnings();
  }

  /** Whether the input, now ended, had text and nothing that even looked like a stamp. */
  get foundNothing(): boolean {
    return this.head.length > 0 && !metStamps(this.stats);
  }

  *write(chunk: Uint8Array): Output {
    const text = this.reading.decode(chunk);
    yield* this.take(this.repeatedHead?.strip(text) ?? text);
  }

  /** Goes on in another file, as after a rotation. That has its own mark and line numbers, and may repeat the header. */
  *nextFile(): Output {
    const { job, stats } = this;
    yield* this.endFile();
    const lineEnd = this.findings?.lineEnd ?? LF;
    if (this.lastByte !== LF && this.lastByte !== lineEnd) yield* this.take(Uint8Array.of(lineEnd));
    yield* this.release();
    if (this.findings?.table && this.pass?.rest.length) {
      job.notes.add('TRUNCATED', `${this.ledger.where}: the file ends inside quotes, which were closed there`, 'quote');
      yield* this.take(Uint8Array.of(QUOTE, lineEnd));
    }
    const rows = this.findings?.table?.leadingRows ?? (job.structure.kind === 'csv' && job.structure.header ? 1 : 0);
    const head = new RepeatedHead(Buffer.from(leadingRows(this.head.contents(), rows)), job.source);
    const { lines } = stats;
    this.reading = new Decoder(job.source, job.encoding);
    this.repeatedHead = head;
    this.ledger.countSkippedWith(() => (head.found ? rows : 0) - lines);
  }

  /** Stops waiting, and decides on the input that has arrived. */
  *release(complete = false): Output {
    const released = this.lookAhead?.release(complete);
    if (!released) return;
    if (this.lookAhead?.done) this.lookAhead = undefined;
    this.learn(released.findings);
    for (const slice of slices(released.input)) yield* this.convert(slice, false);
  }

  /** Ends the input. If it was `cutOff`, its last line may be too, and passes unconverted. */
  *end(cutOff = false): Output {
    yield* this.endFile();
    yield* this.release(true);
    if (cutOff) yield* this.encoder.encode(this.pass?.rest ?? NOTHING);
    else yield* this.convert(NOTHING, true);
    yield* this.encoder.end();
    if (this.stats.converted === 0) this.editor.range.noteEmpty();
  }

  /** Nothing if the input has to be read from the top. UTF-16 has, since a stretch of it cannot be decoded by itself. */
  get checkpoints(): Checkpoints | undefined {
    return this.decoder.utf16 ? undefined : this.pass?.checkpoints;
  }

  /** Takes another pass's work for its own. Gives nothing unless that is just what this engine would do next. */
  adopt({ before, after, stats, noteKeys, passedOver }: ForeignWork, output: Uint8Array): Output | undefined {
    const { checkpoints } = this;
    const hasNews = (stats.bad > 0 && this.ledger.describesBad) || !this.job.notes.hasAll(noteKeys);
    if (hasNews || checkpoints?.state !== before.state || this.pass?.rest.length !== before.rest.length)
      return undefined;
    checkpoints.restore(after);
    this.editor.range.passedOver.join(passedOver);
    for (const key of Object.keys(stats) as (keyof Stats)[]) this.stats[key] += stats[key];
    return this.encoder.encode(output);
  }

  private learn(findings: Findings): void {
    this.findings = findings;
    noteDeltaInFront(this.job, findings);
    if (this.pass) this.pass.learn(findings);
    else this.pass = new Pass(this.editor, findings, this.before);
  }

  private *endFile(): Output {
    yield* this.take(this.repeatedHead?.end() ?? NOTHING);
    yield* this.take(this.reading.end());
  }

  private *take(text: Uint8Array): Output {
    if (this.head.length < HEAD_SIZE) this.head.append(text.subarray(0, HEAD_SIZE - this.head.length));
    this.lastByte = text.at(-1) ?? this.lastByte;
    for (const slice of slices(text)) {
      if (!this.lookAhead) yield* this.convert(slice, false);
      else if (this.lookAhead.add(slice)) yield* this.release();
    }
  }

  private *convert(slice: Uint8Array, final: boolean): Output {
    const { output, error } = (this.pass as Pass).convert(slice, final);
    yield* this.encoder.encode(output);
    if (error !== undefined) throw error;
  }
}

function noteDeltaInFront({ delta, notes, source }: Job, { structure }: Findings): void {
  if (!delta || structure.kind === 'text' || structure.treatment.delta !== 'in front') return;
  const [kind, place, flag] = structure.kind === 'csv' ? ['CSV', 'column', '--csv'] : ['JSON', 'key', '--jsonl'];
  const remedy = `for a ${place} add ${flag}, or else --text`;
  notes.add('DELTA_IN_FRONT', `${source} looks like ${kind}, and each line gets its delta in front; ${remedy}`);
}
