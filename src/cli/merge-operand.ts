import { existsSync } from 'node:fs';
import { quote, usageError } from '../base/errors.js';
import { tryDuration } from '../time/parse-duration.js';

export interface MergeOperand {
  readonly path: string;
  /** The zone of the file's stamps that name none. */
  readonly inZone?: string;
  /** Nanoseconds to add to its stamps. */
  readonly skew?: bigint;
}

/** A skew has a unit, which tells `-3s` from the zone `-03`. */
const skewOf = (text: string): bigint | undefined => (/[a-zµμ]/i.test(text) ? tryDuration(text) : undefined);

/** Reads `FILE@ZONE@SKEW`, in which the zone and the skew are optional. An `@` may also be a part of the file's name. */
export function readOperand(operand: string): MergeOperand {
  const parts = operand.split('@');
  const pathOf = (count: number): string => parts.slice(0, count).join('@');
  const last = parts.findLastIndex((_, i) => pathOf(i + 1) === '-' || existsSync(pathOf(i + 1)));
  if (last < 0) return { path: operand };
  const suffixes = parts.slice(last + 1);
  const zones = suffixes.filter((suffix) => skewOf(suffix) === undefined);
  const skews = suffixes.flatMap((suffix) => skewOf(suffix) ?? []);
  if (zones.length > 1 || skews.length > 1) {
    throw usageError(`${quote(operand)} may have one zone and one skew with a unit, as in b.log@Europe/Berlin@+3s`);
  }
  return { path: pathOf(last + 1), inZone: zones[0], skew: skews[0] };
}
