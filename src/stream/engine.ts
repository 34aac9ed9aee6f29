import { LF } from '../bytes/ascii.js';
import { ByteBuffer } from '../bytes/byte-buffer.js';
import type { Findings } from '../detect/findings.js';
import { HEAD_SIZE } from '../detect/head/head.js';
import { slices } from '../locate/framer.js';
import { Decoder } from './decoder.js';
import { noteEmptyRange } from './empty-range.js';
import { Encoder, type OutputState } from './encoder.js';
import type { Job } from './job.js';
import { LookAhead } from './look-ahead.js';
import { type Checkpoint, Pass } from './pass.js';
import { isNote, metStamps, type Stats, type Warning } from './report.js';
import { Editor, type Observer } from './rewrite/editor.js';

const NOTHING = Buffer.alloc(0);

export interface EngineOptions {
  /** From a survey made beforehand. Without them, the engine looks ahead through what arrives. */
  readonly findings?: Findings;
  readonly observer?: Observer;
  readonly outputState?: OutputState;
  /** Bad values beyond this many are counted and not described. */
  readonly mostWarnings?: number;
  /** When the fast lane runs, if not just where it pays. The output is the same whatever this decides. */
  readonly budget?: Editor['budget'];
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
  readonly job: Job;
  findings: Findings | undefined;
  pass: Pass | undefined;
  /** The start of the decoded input, for explaining why it had no stamp. */
  readonly head = new ByteBuffer();
  readonly editor: Editor;
  readonly decoder: Decoder;
  private readonly encoder: Encoder;
  private readonly headerWritten: Uint8Array | undefined;
  private lookAhead: LookAhead | undefined;

  constructor(job: Job, { findings, observer, outputState, mostWarnings, budget }: EngineOptions = {}) {
    this.job = job;
    this.editor = new Editor(job, observer, budget);
    this.decoder = new Decoder(job.source, job.encoding);
    this.encoder = new Encoder(this.decoder, job.formats.settings.charset, outputState);
    this.headerWritten = outputState?.header;
    if (mostWarnings !== undefined) this.editor.mostWarnings = mostWarnings;
    if (findings) this.learn(findings);
    else this.lookAhead = new LookAhead(job);
  }

  get stats(): Stats {
    return this.editor.stats;
  }

  /** How many milliseconds to wait for more input before calling `release`, or nothing if none is held back. */
  get holdTime(): number | undefined {
    return this.lookAhead?.holdTime;
  }

  /** For the engine of the next input into the same output. */
  get outputState(): OutputState | undefined {
    // Input that only looks like a table loses no line when it is followed by more of its kind.
    const header = this.findings?.structure.sniffed ? undefined : this.pass?.header;
    return this.encoder.outputState(this.findings?.lineEnd ?? LF, header ?? this.headerWritten);
  }

  /** The warnings since the last call. */
  takeWarnings(): Warning[] {
    const warnings = [...this.job.notes.take(), ...this.editor.warnings.splice(0)];
    return this.job.quiet ? warnings.filter((warning) => !isNote(warning)) : warnings;
  }

  /** Whether the input, now ended, had text and nothing that even looked like a stamp. */
  get foundNothing(): boolean {
    return this.head.length > 0 && !metStamps(this.stats);
  }

  *write(chunk: Uint8Array): Output {
    yield* this.take(this.decoder.decode(chunk));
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
    yield* this.take(this.decoder.end());
    yield* this.release(true);
    if (cutOff) yield* this.encoder.encode(this.pass?.rest ?? NOTHING);
    else yield* this.convert(NOTHING, true);
    yield* this.encoder.end();
    noteEmptyRange(this.editor);
  }

  /** Whether the input is decoded from UTF-16, so that a stretch of its bytes cannot be converted by itself. */
  get recodes(): boolean {
    return this.decoder.utf16 !== undefined;
  }

  /** Whether another pass, which began at a checkpoint and counted `stats`, did just what this engine would do next. */
  canAdopt({ state, rest }: Checkpoint, stats: Stats, noteKeys: readonly string[] = []): boolean {
    const { editor } = this;
    const own = this.pass as Pass;
    const hasNews = stats.bad > 0 && this.job.onError === 'warn' && editor.stats.bad < editor.mostWarnings;
    return state === own.state && rest.length === own.rest.length && !hasNews && this.job.notes.hasAll(noteKeys);
  }

  /** Takes that pass's work for its own. */
  *adopt(checkpoint: Checkpoint, stats: Stats, output: Uint8Array): Output {
    (this.pass as Pass).checkpoint = checkpoint;
    for (const key of Object.keys(stats) as (keyof Stats)[]) this.stats[key] += stats[key];
    yield* this.encoder.encode(output);
  }

  private learn(findings: Findings): void {
    this.findings = findings;
    if (this.pass) this.pass.learn(findings);
    else this.pass = new Pass(this.editor, findings, this.headerWritten);
  }

  private *take(text: Uint8Array): Output {
    if (this.head.length < HEAD_SIZE) this.head.append(text.subarray(0, HEAD_SIZE - this.head.length));
    for (const slice of slices(text)) {
      if (!this.lookAhead) yield* this.convert(slice, false);
      else if (this.lookAhead.add(slice)) yield* this.release();
    }
  }

  private *convert(slice: Uint8Array, final: boolean): Output {
    const pass = this.pass as Pass;
    yield* this.encoder.encode(pass.convert(slice, final));
    if (pass.error !== undefined) throw pass.error;
  }
}
