import { TsconvError } from '../../base/errors.js';
import { DOT, MINUS } from '../../bytes/ascii.js';
import type { ByteBuffer } from '../../bytes/byte-buffer.js';
import { type Charset, spell } from '../../bytes/charset.js';
import { POWERS_OF_TEN } from '../../plan/fields.js';
import { BILLION, type Instant, toNanoseconds } from '../../time/instant.js';
import { DECIMAL_UNITS } from '../../time/parse-duration.js';
import type { DeltaSettings } from '../job.js';
import { DeltaBase, type Series } from './series.js';

const MOST_KEYS = 1_000_000;

/** For records that change their order afterwards: writes a placeholder for a delta, which is filled in then. */
export type Deferral = (out: ByteBuffer, series: Series, time: Instant, key: string | undefined) => void;

/** Writes the time between stamps. */
export class Deltas {
  /** The result is a bare number. */
  readonly numeric: boolean;
  /** For a bare number of 10^-places seconds, which is written without BigInt. Otherwise negative. */
  private readonly places: number;
  private defer: Deferral | undefined = undefined;

  constructor(
    private readonly settings: DeltaSettings,
    private readonly charset: Charset,
  ) {
    const { unit } = settings.format;
    this.numeric = unit !== undefined;
    this.places = (DECIMAL_UNITS as readonly unknown[]).indexOf(unit) * 3;
  }

  deferTo(defer: Deferral): void {
    this.defer = defer;
  }

  /** Appends the delta of a series' next stamp. Returns false, having written nothing, if it has none. */
  append(out: ByteBuffer, series: Series, time: Instant, key: string | undefined): boolean {
    const { fromFirst, by } = this.settings;
    if (this.defer !== undefined) {
      this.defer(out, series, time, key);
      return false;
    }
    const base = by === undefined ? series.base : keyedBase(series, key);
    const { known } = base;
    if (known) this.between(out, time, base);
    if (known && fromFirst) return true;
    base.known = true;
    base.set(time);
    if (fromFirst) this.between(out, time, base);
    return known || fromFirst;
  }

  /** Appends the time from `base` to `time`. */
  between(out: ByteBuffer, time: Instant, base: Instant): void {
    let seconds = time.seconds - base.seconds;
    let nanos = time.nanos - base.nanos;
    if (this.places < 0) {
      out.append(spell(this.charset, this.settings.format.write(toNanoseconds({ seconds, nanos }))));
      return;
    }
    if (seconds < 0 || (seconds === 0 && nanos < 0)) {
      out.push(MINUS);
      seconds = 0 - seconds;
      nanos = 0 - nanos;
    }
    if (nanos < 0) {
      seconds--;
      nanos += BILLION;
    }
    const { places } = this;
    const unit = POWERS_OF_TEN[9 - places];
    const units = (nanos / unit) | 0;
    out.appendCount(seconds, units, places);
    out.appendTrimmedFraction(DOT, nanos - units * unit, 9 - places);
  }
}

function keyedBase(series: Series, key: string | undefined): DeltaBase {
  series.bases ??= new Map();
  let base = series.bases.get(key);
  if (base === undefined) {
    if (series.bases.size >= MOST_KEYS) {
      throw new TsconvError('LIMIT', '--delta-by has met more keys than the limit of 1,000,000; choose a coarser key');
    }
    base = new DeltaBase();
    series.bases.set(key, base);
  }
  return base;
}
