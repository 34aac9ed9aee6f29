// Finds the holes in a result by having the writer write other times. Nothing here knows what a token means: a layout
// whose digits do not simply follow the clock fails the check at the end, and is tried over a shorter span.
import { ZERO } from '../../bytes/ascii.js';
import { ByteBuffer } from '../../bytes/byte-buffer.js';
import { POWERS_OF_TEN } from '../../plan/fields.js';
import type { Writer } from '../../plan/writer.js';
import { DAY, HOUR, MINUTE } from '../../time/calendar.js';
import type { Stamp } from '../../time/instant.js';
import { type Base, FRACTION_LANE, type Hole, type Output, worthOf } from './stencil.js';

interface Scale {
  readonly base: Base;
  readonly span: number;
}

const SCALES: readonly Scale[] = [
  { base: 60, span: DAY },
  { base: 100, span: 1_000_000 },
  { base: 60, span: HOUR },
  { base: 60, span: MINUTE },
];
/** A date alone has no digits that change. */
const ONE_INSTANT: readonly Scale[] = [{ base: 60, span: 1 }];

/** Each digit of the first names its lane, and differs from that of the second. */
const NAMING_NANOS = 123_456_789;
const OTHER_NANOS = 999_999_998;

type Print = (seconds: number, nanos: number) => string;

/** The part of an output that its fraction decides. */
interface Fraction {
  readonly holes: readonly Hole[];
  readonly significant: number | undefined;
  /** The least and a great one of the fractions that it stands for. */
  readonly least: number;
  readonly great: number;
}

const scratch = new ByteBuffer();

/** The result for a stamp in Latin-1, and its holes. The writer is left as writing that stamp leaves it. */
export function cutOutput(writer: Writer, stamp: Stamp): { result: string; output: Output | undefined } {
  const probe = stamp.copy();
  const print: Print = (seconds, nanos) => {
    probe.seconds = seconds;
    probe.nanos = nanos;
    scratch.length = 0;
    writer.write(probe, scratch);
    return scratch.bytes.toString('latin1', 0, scratch.length);
  };
  const period = writer.zoneFor(stamp).periodAt(stamp.seconds);
  const fraction = cutFraction(print, stamp);
  let output: Output | undefined;
  for (const scale of stamp.kind === 'date' ? ONE_INSTANT : SCALES) {
    const count = stamp.seconds + (scale.base === 60 ? period.offset : 0);
    const origin = stamp.seconds - (((count % scale.span) + scale.span) % scale.span);
    const from = Math.max(origin, period.from);
    const until = Math.min(origin + scale.span, period.until);
    output ??= cutClock(print, { ...scale, origin, from, until }, fraction);
  }
  const result = print(stamp.seconds, stamp.nanos);
  const agrees = output && fill(output, stamp.seconds - output.origin, stamp.nanos) === result;
  return { result, output: agrees ? output : undefined };
}

function cutFraction(print: Print, { seconds, nanos, digits }: Stamp): Fraction {
  if (digits === 0) return { holes: [], significant: undefined, least: nanos, great: nanos };
  const cutTo = (count: number, value: number): number => value - (value % POWERS_OF_TEN[9 - count]);
  const trims = print(seconds, 0).length !== print(seconds, cutTo(digits, OTHER_NANOS)).length;
  let count = digits;
  while (trims && count > 0 && cutTo(count - 1, nanos) === nanos) count--;
  const great = count > 0 ? cutTo(count, OTHER_NANOS) : 0;
  const holes =
    count > 0 ? holesIn(print(seconds, cutTo(count, NAMING_NANOS)), print(seconds, great), FRACTION_LANE) : [];
  const least = trims && count > 0 ? POWERS_OF_TEN[9 - count] : 0;
  return { holes, significant: trims ? count : undefined, least, great };
}

function cutClock(
  print: Print,
  { base, span, origin, from, until }: Scale & Pick<Output, 'origin' | 'from' | 'until'>,
  { holes: fractionHoles, significant, least, great }: Fraction,
): Output | undefined {
  const spelling = (pairs: readonly number[]): number => pairs.reduce((sum, pair) => sum * base + pair) % span;
  const first = print(origin, least);
  const holes = [...holesIn(print(origin + spelling([12, 34, 56]), least), first, 0), ...fractionHoles];
  const template = withDigits(first, holes, () => 0);
  const output = { template, holes, base, span, origin, from, until, significant };
  const agrees = (elapsed: number, nanos: number): boolean =>
    fill(output, elapsed, nanos) === print(origin + elapsed, nanos);
  const sound =
    holes.every(({ lane }) => lane >= 0) &&
    fill(output, 0, least) === first &&
    agrees(span - 1, great) &&
    agrees(spelling([11, 11, 11]), least);
  return sound ? output : undefined;
}

/** A hole wherever two texts differ. The digit that the first has there, from 1 on, names its lane; anything else gives -1. */
function holesIn(naming: string, other: string, firstLane: number): Hole[] {
  const lanes = firstLane === FRACTION_LANE ? 9 : 6;
  const holes: Hole[] = [];
  for (let at = 0; at < Math.max(naming.length, other.length); at++) {
    const index = naming.charCodeAt(at) - ZERO - 1;
    if (naming[at] !== other[at]) holes.push({ at, lane: index >= 0 && index < lanes ? firstLane + index : -1 });
  }
  return holes;
}

/** What the kernel would write. */
function fill({ template, holes, base }: Output, elapsed: number, nanos: number): string {
  return withDigits(template, holes, (lane) => {
    if (lane >= FRACTION_LANE) return Math.floor(nanos / POWERS_OF_TEN[8 - (lane - FRACTION_LANE)]) % 10;
    const above = lane === 0 ? Number.POSITIVE_INFINITY : worthOf(lane - 1, base);
    return Math.floor((elapsed % above) / worthOf(lane, base));
  });
}

function withDigits(text: string, holes: readonly Hole[], digitOf: (lane: number) => number): string {
  const characters = text.split('');
  for (const { at, lane } of holes) characters[at] = `${digitOf(lane)}`;
  return characters.join('');
}

/** An output with fixed text around it, such as quotes. */
export function surround(output: Output, before: string, after: string): Output {
  if (before === '' && after === '') return output;
  const holes = output.holes.map(({ at, lane }) => ({ at: at + before.length, lane }));
  return { ...output, holes, template: before + output.template + after };
}
