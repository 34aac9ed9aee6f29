import { usageError } from '../base/errors.js';
import { asBuffer, LF, SPACE, TAB } from '../bytes/ascii.js';
import { ByteBuffer } from '../bytes/byte-buffer.js';
import { FOUND } from '../plan/resolve/resolver.js';
import { OUT_OF_RANGE, type Writer } from '../plan/write/writer.js';
import { HeldTime, Stamp } from '../time/instant.js';
import { findZone } from '../time/zone/find.js';
import { Decoder } from './decoder.js';
import { Encoder, type OutputState } from './encoder.js';
import { Engine, type Output } from './engine.js';
import type { Job } from './job.js';
import type { TransformOptions } from './options.js';
import { Deltas } from './rewrite/deltas.js';
import { HIGHLIGHT, PLAIN } from './rewrite/editor.js';
import { Series } from './rewrite/series.js';

/** The options that ask for something that needs the lines to be read. Those that only say how to read do no harm. */
const READING_OPTIONS = [
  ...['first', 'regex', 'csv', 'tsv', 'column', 'delimiter', 'noHeader', 'jsonl', 'field'],
  ...['annotate', 'deltaBy', 'since', 'until', 'last', 'sorted', 'sort', 'split'],
] as (keyof TransformOptions)[];

/** Refuses the options that cannot go with `stamp`. */
export function checkStampOptions(options: TransformOptions, { conversion, delta, zoneFrom }: Job): void {
  const given = READING_OPTIONS.find((name) => (options[name] ?? false) !== false);
  const flag =
    given?.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`) ??
    (options.header === false ? 'no-header' : delta?.since ? 'delta-from' : zoneFrom && 'in-zone');
  if (flag) {
    throw usageError(
      `--stamp does not read the lines, so it cannot be used with --${flag}; pipe its output into a second tsconv`,
    );
  }
  if (!conversion.output.layout && !delta)
    throw usageError(`--stamp needs a format, which --out ${options.out} is not; name another, or leave it out`);
}

/** Whether an input that starts with these bytes may have a byte-order mark, or be UTF-16 without one. */
const mayBeMarked = (start: Uint8Array): boolean =>
  start[0] === 0xef || start[0] >= 0xfe || start.subarray(0, 2).includes(0);

/**
 * `--stamp`: puts the time of arrival before each line. It looks for nothing but line ends, so every byte goes out
 * at once, and a line has the time of its first byte.
 */
export class StampEngine extends Engine {
  private readonly stamped: Encoder;
  private readonly writer: Writer | undefined;
  private readonly zone = findZone('local');
  private readonly deltas: Deltas | undefined;
  private readonly series: Series;
  private arrival = new Stamp();
  private readonly elapsed = new HeldTime();
  private readonly prefix = new ByteBuffer();
  private readonly out = new ByteBuffer();
  private atLineStart = true;
  /** Whether the input goes through the decoder, which would hold back a first chunk that is very short. */
  private decodes: boolean | undefined;

  constructor(job: Job, outputState?: OutputState) {
    super(job);
    const { charset } = job.formats.settings;
    this.stamped = new Encoder(this.decoder, charset, outputState);
    this.writer = job.conversion.writer();
    this.deltas = job.delta && new Deltas(job.delta, charset);
    this.series = new Series(job.formats.resolver(FOUND));
  }

  override get outputState(): OutputState | undefined {
    return this.stamped.outputState(LF, undefined);
  }

  override *write(chunk: Uint8Array): Output {
    if (chunk.length === 0) return;
    this.decodes ??= this.job.encoding?.utf16 !== undefined || mayBeMarked(chunk);
    yield* this.stampLines(this.decodes ? this.reading.decode(chunk) : chunk);
  }

  override *nextFile(): Output {
    if (!this.atLineStart) yield* this.stampLines(Uint8Array.of(LF));
    this.reading = new Decoder(this.job.source, this.job.encoding);
    this.decodes = undefined;
  }

  override *end(): Output {
    if (this.decodes) yield* this.stampLines(this.reading.end());
    yield* this.stamped.end();
  }

  private *stampLines(chunk: Uint8Array): Output {
    const { out } = this;
    const text = asBuffer(chunk);
    let prefix: Buffer | undefined;
    out.length = 0;
    for (let start = 0, count = 0; start < text.length; ) {
      const end = text.indexOf(LF, start) + 1 || text.length;
      if (this.atLineStart) {
        // Lines that arrive together share their time. Only the delta of the second differs from that of the first.
        if (count++ < 2) prefix = this.writePrefix(prefix === undefined);
        out.append(prefix as Buffer);
        this.stats.lines++;
        this.stats.converted++;
      }
      out.append(text.subarray(start, end));
      this.atLineStart = text[end - 1] === LF;
      start = end;
    }
    yield* this.stamped.encode(out.contents());
  }

  private writePrefix(isNew: boolean): Buffer {
    const { prefix, writer, deltas, job } = this;
    if (isNew) this.readClocks();
    prefix.length = 0;
    if (deltas) {
      deltas.append(prefix, this.series, this.elapsed, undefined);
      prefix.push(TAB);
    }
    if (writer) {
      if (job.color) prefix.append(HIGHLIGHT);
      if (!writer.write(this.arrival, prefix)) {
        throw usageError(`${job.conversion.output.add ? '--add' : '--shift'}: ${OUT_OF_RANGE}; choose a shorter one`);
      }
      if (job.color) prefix.append(PLAIN);
      prefix.push(SPACE);
    }
    return prefix.contents();
  }

  /** Stamps come from the wall clock. Deltas come from the monotonic one, which nobody can set. */
  private readClocks(): void {
    const { conversion } = this.job;
    const now = conversion.now();
    this.arrival = Stamp.at(now, conversion.today.clockZone ?? this.zone, Math.max(now.digits, 3));
    conversion.move(this.arrival);
    const [seconds, nanos] = process.hrtime();
    this.elapsed.set({ seconds, nanos: nanos - (nanos % 1_000_000) });
  }
}
