import { quote, TsconvError } from '../base/errors.js';

const SECOND = 1_000_000_000n;
const DAY = 86400n * SECOND;

/** Durations are signed counts of nanoseconds. These are the lengths of the units. */
export const NANOSECONDS = {
  ns: 1n,
  us: 1000n,
  ms: 1_000_000n,
  s: SECOND,
  m: 60n * SECOND,
  h: 3600n * SECOND,
  d: DAY,
  w: 7n * DAY,
  mo: 30n * DAY,
  y: 365n * DAY,
} as const;

export type Unit = keyof typeof NANOSECONDS;

/** The second and its thousandths, each a thousandth of the last. */
export const DECIMAL_UNITS = ['s', 'ms', 'us', 'ns'] as const;
/** The units that a bare number can be in. */
export const NUMBER_UNITS = [...DECIMAL_UNITS, 'm', 'h', 'd'] as const;
export type NumberUnit = (typeof NUMBER_UNITS)[number];

/** A unit's name with `u` for the micro sign or the Greek mu. */
export const plainUnit = (name: string): string => name.replace(/^[µμ]s$/, 'us');

const SPELLINGS: [RegExp, Unit][] = [
  [/^(ns|nanos(ec(ond)?s?)?)$/, 'ns'],
  [/^([uµμ]s|micros(ec(ond)?s?)?)$/, 'us'],
  [/^(ms|millis(ec(ond)?s?)?)$/, 'ms'],
  [/^(s|sec(ond)?s?)$/, 's'],
  [/^(m|min(ute)?s?)$/, 'm'],
  [/^(h|h(ou)?rs?)$/, 'h'],
  [/^(d|days?)$/, 'd'],
  [/^(w|weeks?)$/, 'w'],
  [/^(mo|months?)$/, 'mo'],
  [/^(y|y(ea)?rs?)$/, 'y'],
];

const AMOUNT = String.raw`([+-]?\d+(?:[.,]\d+)?)`;
const ISO = new RegExp(
  `^p(?=.)(?:${AMOUNT}y)?(?:${AMOUNT}m)?(?:${AMOUNT}w)?(?:${AMOUNT}d)?(?:t(?=.)(?:${AMOUNT}h)?(?:${AMOUNT}m)?(?:${AMOUNT}s)?)?$`,
);
const ISO_UNITS: Unit[] = ['y', 'mo', 'w', 'd', 'h', 'm', 's'];
const LONGEST_DURATION = 256;

/** An amount of one unit, as its signed nanoseconds. */
interface Part {
  readonly unit: Unit;
  readonly length: bigint;
}

/** Reads a number of `unit`s, ISO 8601, `1h30m` or `1:30:00`, exactly. Returns nothing for other text. */
export function durationParts(text: string, unit: NumberUnit = 's'): Part[] | undefined {
  if (text.length > LONGEST_DURATION) return undefined;
  const signed = text.trim().toLowerCase();
  const parts = unsignedParts(signed.replace(/^[+-]/, ''), unit);
  return signed.startsWith('-') ? parts?.map((part) => ({ ...part, length: -part.length })) : parts;
}

export function tryDuration(text: string, unit?: NumberUnit): bigint | undefined {
  return durationParts(text, unit)?.reduce((sum, { length }) => sum + length, 0n);
}

/** Whether a duration has months or years, for which `NANOSECONDS` has only rough lengths. */
export const hasMonths = (text: string): boolean =>
  (durationParts(text) ?? []).some(({ unit, length }) => (unit === 'mo' || unit === 'y') && length !== 0n);

export function parseDuration(text: string, unit: NumberUnit = 's'): bigint {
  const duration = tryDuration(text, unit);
  if (duration !== undefined) return duration;
  throw new TsconvError('BAD_VALUE', `${quote(text)} is not a duration; write it like 90, 1h30m, 1:30:00 or PT1H30M`);
}

function unsignedParts(text: string, unit: NumberUnit): Part[] | undefined {
  if (/^(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/.test(text)) return [times(text, unit)];

  const clock = /^(\d+):([0-5]\d):([0-5]\d(?:[.,]\d+)?)$/.exec(text);
  if (clock) return [times(clock[1], 'h'), times(clock[2], 'm'), times(clock[3], 's')];

  const iso = ISO.exec(text);
  if (iso) return ISO_UNITS.map((part, i) => times(iso[i + 1] ?? '0', part));

  const parts: Part[] = [];
  let read = 0;
  for (const [whole, amount, word] of text.matchAll(/(\d+(?:\.\d+)?|\.\d+)\s*([a-zµμ]+),?\s*/gy)) {
    const part = SPELLINGS.find(([spelling]) => spelling.test(word));
    if (!part) return undefined;
    parts.push(times(amount, part[1]));
    read += whole.length;
  }
  return read > 0 && read === text.length ? parts : undefined;
}

/** A decimal amount of a unit, cut to whole nanoseconds. */
function times(amount: string, unit: Unit): Part {
  const [decimal, exponent = '0'] = amount.split('e');
  const [whole, fraction = ''] = decimal.split(/[.,]/);
  const scaled = BigInt(whole + fraction) * NANOSECONDS[unit];
  const power = Number(exponent) - fraction.length;
  return { unit, length: power >= 0 ? scaled * 10n ** BigInt(power) : scaled / 10n ** BigInt(-power) };
}
