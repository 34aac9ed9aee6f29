import { TsconvError } from '../../base/errors.js';
import { ByteBuffer } from '../../bytes/byte-buffer.js';
import type { Charset } from '../../bytes/charset.js';
import type { Findings } from '../../detect/findings.js';
import { HEAD_SIZE } from '../../detect/head/head.js';
import { Engine, type EngineOptions } from '../engine.js';
import { Job, type Origin } from '../job.js';
import type { TransformOptions } from '../options.js';
import { type Detection, Detector } from './detection.js';

/** Converts the start of an input again under other options, to see what they would do. */
export class DryRun {
  /** The reference time, in seconds. */
  readonly now: number;
  /** The whole lines of the input's start. */
  readonly head: Buffer;
  readonly charset: Charset;
  private readonly origin: Origin;
  private readonly reading: TransformOptions;

  /** `engine` is the one that has read the input. Its zone, locale and encoding hold in every dry run. */
  constructor({ job, head, findings }: Engine) {
    const { layout, charset, zone, dst, order, year, pivotYear, reference, usualOrders } = job.formats.settings;
    const bytes = head.contents();
    const wholeLines = bytes.subarray(0, bytes.lastIndexOf(findings?.lineEnd ?? '\n') + 1 || bytes.length);
    this.head = bytes.length < HEAD_SIZE ? bytes : wholeLines;
    this.charset = charset;
    this.now = reference().seconds;
    this.origin = { name: job.source, modified: reference() };
    this.reading = {
      locale: usualOrders && layout.locale.tag,
      codeChar: layout.codeChar,
      epochDigits: layout.epochDigits.join(),
      encoding: charset.name,
      inZone: zone.name,
      dateOrder: order,
      dst,
      year,
      pivotYear,
    };
  }

  /** What would be written. `findings` stand in for a look ahead, which may have gone far past the head. */
  output(options: TransformOptions, findings?: Findings): Buffer {
    const output = new ByteBuffer();
    forgiving(() => this.run(this.job(options), { findings }, (piece) => output.append(piece)));
    return output.contents();
  }

  /** The stamps that would be found, if any. */
  detect(options: TransformOptions): Detection | undefined {
    const job = this.job(options);
    const observer = new Detector(job);
    const { findings } = this.run(job, { observer }, () => {});
    const detection = findings && observer.result(findings);
    return detection?.formats.length ? detection : undefined;
  }

  private job(options: TransformOptions): Job {
    return new Job({ ...this.reading, ...options, onError: 'keep' }, this.origin);
  }

  private run(job: Job, more: EngineOptions, take: (piece: Uint8Array) => void): Engine {
    const engine = new Engine(job, more);
    forgiving(() => {
      for (const piece of engine.write(this.head)) take(piece);
      for (const piece of engine.end()) take(piece);
    });
    return engine;
  }
}

/** A head that is cut off inside quotes, or options that turn out not to work, have still shown what they could. */
function forgiving(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!(error instanceof TsconvError)) throw error;
  }
}
