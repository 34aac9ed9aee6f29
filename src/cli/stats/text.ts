import { escapeControls } from '../../base/errors.js';
import type { DeltaSummary } from '../../stream/observe/delta-summary.js';
import type { GroupSummary } from '../../stream/observe/groups.js';
import type { Summary } from '../../stream/observe/summary.js';
import { clip, table, widthOf } from '../terminal.js';
import type { Report } from './census.js';
import {
  counted,
  deltaCaveats,
  deltaFigures,
  deltaHeading,
  gapsHeading,
  greatest,
  groupCaveats,
  grouped,
  groupRows,
  placeOf,
  withoutFraction,
} from './words.js';

const EIGHTHS = ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];
const HEIGHTS = ' ▁▂▃▄▅▆▇█';
/** The columns that keys leave to a sparkline, which is enough for a histogram without `--interval`. */
const SPARKLINE = 24;
const NARROWEST_KEY = 12;

const section = (heading: string, ...parts: string[]): string =>
  [heading, ...parts.filter((part) => part !== '').map((part) => part.replace(/^/gm, '  '))].join('\n');

export function renderText(report: Report, columns: number): string {
  const { lines, count, first, last, span, backwards, gaps, gapsAtLeast, bucket, histogram, by } = report.summary;
  const total = ['count', `${grouped(count)} of ${grouped(lines)} lines`];
  if (first === null || last === null || span === null) return table([total]);
  const gapRows = gaps.map((gap) => [gap.length, `after ${withoutFraction(gap.from)}`, placeOf(gap, report)]);
  return [
    table([total, ['first', first], ['last', last], ['span', span], ['backwards', counted(backwards, 'step')]]),
    ...(gaps.length > 0 || gapsAtLeast ? [section(gapsHeading(report), table(gapRows))] : []),
    section(`Records per ${bucket}`, chart(histogram, columns)),
    ...(by ? [groupSection(by, report.summary, columns)] : []),
    ...(report.summary.deltas ?? []).flatMap((deltas) => deltaSections(deltas, report, columns)),
  ].join('\n\n');
}

/** A row that has any record at all shows a sliver. */
function chart(rows: Summary['histogram'], columns: number): string {
  const most = greatest(rows.map(({ count }) => count));
  const digits = grouped(most).length;
  const labels = table(rows.map(({ from, count }) => [from, grouped(count).padStart(digits)])).split('\n');
  const room = Math.max(columns - labels[0].length - 5, 10);
  const bars = rows.map(({ count }) => {
    const eighths = Math.ceil((count / most) * room * 8);
    return '█'.repeat(eighths >> 3) + EIGHTHS[eighths & 7];
  });
  return labels.map((label, i) => `${label} │${bars[i]}`).join('\n');
}

/** Users' texts, cut and filled to one width. */
function keyColumn(keys: readonly string[], room: number): string[] {
  const clipped = keys.map((key) => clip(key, Math.max(room, NARROWEST_KEY)));
  const width = greatest(clipped.map(widthOf));
  return clipped.map((key) => key + ' '.repeat(width - widthOf(key)));
}

/** Each row has its own scale, so that a rare value shows its shape beside a common one. */
function groupSection(by: GroupSummary, { bucket, histogram }: Summary, columns: number): string {
  const rows = groupRows(by);
  const digits = greatest(rows.map(({ count }) => count.length));
  const room = columns - 2 * digits - '      ││ peak '.length;
  const names = keyColumn(
    rows.map(({ name }) => name),
    room - SPARKLINE,
  );
  const step = Math.ceil(histogram.length / Math.max(room - widthOf(names[0]), SPARKLINE));
  const lines = rows.map((row, i) => {
    const sums = new Array<number>(Math.ceil(histogram.length / step)).fill(0);
    for (const [index, count] of row.histogram.entries()) sums[Math.floor(index / step)] += count;
    const peak = greatest(sums);
    const marks = sums.map((sum) => HEIGHTS[Math.ceil((sum / peak) * 8)]).join('');
    return `${names[i]}  ${row.count.padStart(digits)} │${marks}│ peak ${grouped(peak)}`;
  });
  const scale = `A column is ${step > 1 ? `${grouped(step)} × ` : ''}${bucket}, from ${histogram[0].from}.`;
  return section(clip(`Records by ${by.key}`, columns - 1), ...lines, escapeControls(scale), ...groupCaveats(by));
}

function deltaSections(deltas: DeltaSummary, report: Report, columns: number): string[] {
  const { slowest, place } = deltas;
  const heading = clip(deltaHeading(deltas, report), columns - 1);
  const figures = section(heading, table(deltaFigures(deltas)), ...deltaCaveats(deltas));
  if (slowest.length === 0) return [figures];
  const rows = table(slowest.map((each) => [each.length, placeOf(each, report, place !== undefined)])).split('\n');
  const width = greatest(rows.map(widthOf));
  const lines = rows.map((row, i) => {
    const key = clip(slowest[i].key ?? '', Math.max(columns - width - 5, NARROWEST_KEY));
    return key === '' ? row : `${row}${' '.repeat(width - widthOf(row))}  ${key}`;
  });
  return [figures, section('Slowest', ...lines)];
}
