// What the text and the picture both say.
import type { Described } from '../../stream/observe/between.js';
import type { DeltaSummary } from '../../stream/observe/delta-summary.js';
import type { GroupSummary } from '../../stream/observe/groups.js';
import type { Report } from './census.js';

export const grouped = (count: number): string => `${count}`.replace(/\B(?=(\d{3})+$)/g, ',');
export const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
export const greatest = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);

/** The line numbers say exactly where a gap is, and the row has to fit 80 columns. */
export const withoutFraction = (time: string): string => time.replace(/(?<=:\d\d)\.\d+/, '');

export function placeOf({ file, toFile, fromLine, toLine }: Described, { paths }: Report, within = false): string {
  if (toFile !== undefined) return `${file}:${fromLine} to ${toFile}:${toLine}`;
  return `${paths.length > 1 ? `${file} ` : ''}${within ? `line ${toLine}` : `lines ${fromLine}-${toLine}`}`;
}

export function gapsHeading({ summary: { gaps, gapsAtLeast } }: Report): string {
  if (gapsAtLeast === undefined) return 'Longest gaps';
  return `${gaps.length > 0 ? counted(gaps.length, 'gap') : 'No gap'} of at least ${gapsAtLeast}`;
}

export interface GroupRow {
  readonly name: string;
  /** It ends in a plus if there may be more. */
  readonly count: string;
  readonly histogram: readonly number[];
}

/** The commonest values, and then the records that are left. */
export function groupRows({ values, other, withoutKey, distinct }: GroupSummary): GroupRow[] {
  const others = distinct === null ? '(others)' : `(${counted(distinct - values.length, 'other')})`;
  return [...values, { value: others, mostMissed: 0, ...other }, { value: '(no key)', mostMissed: 0, ...withoutKey }]
    .filter(({ count }) => count > 0)
    .map(({ value, count, mostMissed, histogram }) => ({
      name: value,
      count: grouped(count) + (mostMissed > 0 ? '+' : ''),
      histogram,
    }));
}

export function groupCaveats({ mostMissed }: GroupSummary): string[] {
  if (mostMissed === 0) return [];
  return [
    'There are too many values to follow, so counts with a + are approximate.',
    `Up to ${counted(mostMissed, 'record')} of such a value, shown or not, may be among the others.`,
  ];
}

export const deltaHeading = ({ place }: DeltaSummary, { deltaBase }: Report): string =>
  `Time from ${deltaBase}${place === undefined ? '' : ` to ${place}`}`;

export function deltaFigures({ count, p50, p95, p99 }: DeltaSummary): string[][] {
  const percentiles = Object.entries({ p50, p95, p99 }).flatMap(([name, each]) => (each ? [[name, each.length]] : []));
  return [['count', grouped(count)], ...percentiles];
}

export function deltaCaveats({ relativeError, negative, withoutKey, forgotten }: DeltaSummary): string[] {
  return [
    relativeError > 0 && `The percentiles are within ${relativeError * 100}% of the true ones.`,
    negative > 0 && `That takes in ${counted(negative, 'negative delta')}.`,
    !!withoutKey && `That leaves out ${counted(withoutKey, 'record')} with no key.`,
    !!forgotten &&
      `${counted(forgotten.keys, 'key')} had to be forgotten, each idle for ${forgotten.idle.length} or more.`,
    !!forgotten && 'One that came again started afresh, so longer deltas may be missing.',
  ].filter((caveat) => caveat !== false);
}
