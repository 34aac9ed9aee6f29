import { escapeControls, quote, usageError } from '../../base/errors.js';
import { ByteBuffer } from '../../bytes/byte-buffer.js';
import { UTF8 } from '../../bytes/charset.js';
import { isFormatName } from '../../layout/find.js';
import { OUT_OF_RANGE, Writer } from '../../plan/write/writer.js';
import { Stamp } from '../../time/instant.js';
import type { Zone } from '../../time/zone/zone.js';
import type { Conversion } from '../../value/conversion.js';
import { readFlag } from '../../value/options.js';
import type { RecordRun } from '../observe/run-observer.js';
import type { Editor } from '../rewrite/editor.js';
import { NO_PART } from './batch.js';

/** `--split`: numbers the files that the times of records name, as those times are written. */
export class PartNames {
  /** By the number of their part. */
  readonly paths: string[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly writer: Writer;
  /** Nothing if each stamp stays in its own. */
  private readonly zone: Zone | undefined;
  /** The last time that was asked for, its name and its part. The next record mostly shares them. */
  private readonly time = new Stamp();
  private name = new ByteBuffer();
  private spare = new ByteBuffer();
  private part = NO_PART;
  private hasNotedUntimed = false;

  constructor(format: string, { ownFormats, input, output, now }: Conversion) {
    // In the other dialects, any digit or letter of a file's name may be taken for a part of the time.
    const isMeant = format.includes(input.settings.layout.codeChar) || /2006|^\w\w+:/.test(format);
    if (!(isMeant || isFormatName(format) || ownFormats.has(format)) || format.endsWith('/')) {
      throw usageError(`--split takes a file's name with % codes, such as out/%Y-%m-%d.log, not ${quote(format)}`);
    }
    const layout = readFlag('--split', () => ownFormats.layout(format, input.settings.layout));
    this.zone = output.writtenZone;
    this.writer = new Writer(layout, { zone: this.zone, truncation: output.truncation, now, charset: UTF8 });
    const [whole, later] = [0, 999_999_999].map((nanos) => this.writer.text(Stamp.at({ seconds: 0, nanos })));
    if (whole !== later) {
      throw usageError(`--split ${quote(format)} would make a file for each fraction of a second; leave that code out`);
    }
  }

  /** Nothing for a record that has no time. */
  partOf(run: RecordRun, index: number, editor: Editor): number | undefined {
    const { time, spare } = this;
    if (Number.isNaN(run.seconds[index])) return void this.noteUntimed(run, index, editor);
    const zone = this.zone ?? run.stamp(index).zone;
    if (run.seconds[index] === time.seconds && zone === time.zone && this.part !== NO_PART) return this.part;
    time.seconds = run.seconds[index];
    time.zone = zone;
    spare.length = 0;
    if (!this.writer.write(time, spare)) throw usageError(`--split: ${OUT_OF_RANGE}; check --shift and --add`);
    if (isSame(spare, this.name)) return this.part;
    this.spare = this.name;
    this.name = spare;
    const path = spare.bytes.toString('utf8', 0, spare.length);
    this.part = this.numbers.get(path) ?? this.paths.push(path) - 1;
    this.numbers.set(path, this.part);
    return this.part;
  }

  /** In a log such a line continues a record, but a row or an object is a record by itself. */
  private noteUntimed({ lengths }: RecordRun, index: number, { job, ledger }: Editor): void {
    if (this.hasNotedUntimed || job.structure.kind === 'text' || lengths[index] <= '\r\n'.length) return;
    const doubt = 'this record has no time, so it and any like it go to the file of the record before';
    job.notes.add(
      'NO_TIME',
      escapeControls(`${job.source}:${ledger.line + index}: ${doubt}; fill in their times first`),
    );
    this.hasNotedUntimed = true;
  }
}

/** Names are short, and differ near their ends. */
function isSame(one: ByteBuffer, other: ByteBuffer): boolean {
  if (one.length !== other.length) return false;
  for (let i = one.length - 1; i >= 0; i--) if (one.bytes[i] !== other.bytes[i]) return false;
  return true;
}
