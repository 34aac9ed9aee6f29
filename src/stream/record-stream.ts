import type { Transform } from 'node:stream';
import { split2 } from '../base/libraries.js';
import { LF } from '../bytes/ascii.js';
import type { Records } from '../locate/lines.js';
import type { Stamp } from '../time/instant.js';
import { type Timestamp, toTimestamp } from '../value/converter.js';
import { checkOptions } from '../value/options.js';
import { Decoder } from './decoder.js';
import type { Editor, Observer } from './editor.js';
import { Engine } from './engine.js';
import { EngineStream, type TsconvStream } from './engine-stream.js';
import { Job } from './job.js';
import { LINE_OPTION_TYPES, type LineOptions, RECORD_OPTION_TYPES, type RecordOptions } from './options.js';

export interface RecordStreamOptions extends RecordOptions, LineOptions {}

/** A stamp on a line. */
export interface FoundStamp extends Timestamp {
  /** As it stands in the line, which is `line.slice(start, end)`. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** In the output format. */
  readonly converted: string;
}

export interface LineRecord {
  /** The line as it came, without its line end. */
  readonly line: string;
  /** From 1. */
  readonly lineNumber: number;
  readonly stamps: readonly FoundStamp[];
}

export interface RecordStream extends TsconvStream {
  [Symbol.asyncIterator](): AsyncIterableIterator<LineRecord>;
}

/** Turns what the engine sees into records. */
class RecordCollector implements Observer {
  /** The lines that the engine has been given; it has finished with the first `done`. */
  private lines: string[] = [];
  private done = 0;
  private records: LineRecord[] = [];
  private stamps: FoundStamp[] = [];
  /** Where the last stamp ended in the block. */
  private position = 0;

  expect(line: string): void {
    this.lines.push(line);
  }

  take(): LineRecord[] {
    this.lines = this.lines.slice(this.done);
    this.done = 0;
    return this.records.splice(0);
  }

  stamp({ bytes, edits, textStart, recordStart, writer }: Editor, stamp: Stamp, from: number, to: number): void {
    const last = this.stamps.at(-1);
    const start = (last?.end ?? 0) + bytes.toString('utf8', last ? this.position : recordStart, from).length;
    const text = bytes.toString('utf8', from, to);
    const converted = writer ? edits.text.contents(textStart).toString() : text;
    this.stamps.push({ text, start, end: start + text.length, converted, ...toTimestamp(stamp) });
    this.position = to;
  }

  record({ line: lineNumber }: Editor, _: Records, kept: boolean): void {
    const line = this.lines[this.done++];
    if (kept) this.records.push({ line, lineNumber, stamps: this.stamps });
    this.stamps = [];
  }
}

/** split2 decodes the lines, so that the engine's bytes and the records' characters agree even where the input is no UTF-8. */
class LineStream extends EngineStream<Buffer> {
  private readonly collector: RecordCollector;
  private readonly decoder: Decoder;
  private readonly splitter: Transform;
  private readonly maxRecord: number;
  private batch = '';
  /** How many bytes have come since the last line end. */
  private unended = 0;

  constructor(job: Job) {
    const collector = new RecordCollector();
    super(new Engine(job, { observer: collector }), { readableObjectMode: true });
    this.collector = collector;
    this.decoder = new Decoder(job.source, undefined);
    this.maxRecord = job.maxRecord;
    this.splitter = split2()((line: string) => {
      collector.expect(line);
      this.batch += `${line}\n`;
    });
  }

  protected encode(chunk: Buffer | undefined): Uint8Array {
    const bytes = chunk ? this.decoder.decode(chunk) : this.decoder.end();
    const lastEnd = bytes.lastIndexOf(LF);
    this.unended = lastEnd < 0 ? this.unended + bytes.length : bytes.length - lastEnd - 1;
    this.batch = '';
    this.splitter.write(bytes);
    // The engine is the one to refuse a line that is too long.
    if (this.unended > (chunk ? this.maxRecord + 1 : 0)) this.splitter.write('\n');
    return Buffer.from(this.batch);
  }

  protected deliver(): void {
    for (const record of this.collector.take()) this.push(record);
  }
}

/** Bytes in, and for each line an object with the stamps on it. */
export function createRecordStream(options: RecordStreamOptions = {}): RecordStream {
  checkOptions(options, { ...RECORD_OPTION_TYPES, ...LINE_OPTION_TYPES });
  return new LineStream(new Job(options, { name: 'input' }));
}
