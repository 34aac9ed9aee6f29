import type { DeltaSummary } from '../../stream/observe/delta-summary.js';
import type { Timeline } from '../../stream/observe/summary.js';
import type { Report } from './census.js';
import { PIXELS, Plot } from './plot.js';
import { FAINT, Svg } from './svg.js';
import {
  counted,
  deltaCaveats,
  deltaFigures,
  deltaHeading,
  gapsHeading,
  groupCaveats,
  groupRows,
  placeOf,
} from './words.js';

/** One for each value that is shown. */
const COLORS = '#2166b5 #d1600f #c2336d #8646b8 #0f8a99 #23854f #8a6a1c #5560d6 #6b8a12 #9c4434'.split(' ');
const ALL = '#44546a';
const REST = '#8b96a3';
const MOST_GAP_ROWS = 20;

export function drawPicture(report: Report): string {
  const { summary, paths, timeline } = report;
  const { count, lines, first, last, span, backwards } = summary;
  const names = paths.slice(0, 3).map((path) => (path === '-' ? 'standard input' : path));
  const title = `Records in ${names.join(', ') || 'no file'}${paths.length > 3 ? ` and ${paths.length - 3} more` : ''}`;
  const svg = new Svg();
  svg.y = 16;
  svg.line(title, { size: 20, bold: true });
  const facts = [
    `${counted(count, 'record')} in ${counted(lines, 'line')}`,
    timeline ? `${first} to ${last} (${span})` : 'there is no time to draw',
    ...(backwards > 0 ? [`${counted(backwards, 'step')} backwards`] : []),
  ];
  svg.y += 4;
  svg.line(facts.join('  ·  '), { fill: FAINT });
  if (timeline) {
    drawLanes(svg, report, timeline);
    listGaps(svg, report);
    for (const deltas of summary.deltas ?? []) listDeltas(svg, deltas, report);
  }
  return svg.document(title);
}

function heading(svg: Svg, text: string): void {
  svg.y += 18;
  svg.line(text, { size: 15, bold: true });
}

function drawLanes(svg: Svg, report: Report, timeline: Timeline): void {
  const { count, bucket, histogram, by, deltas = [] } = report.summary;
  const plot = new Plot(svg, timeline);
  const counts = histogram.map((row) => row.count);
  heading(svg, `Records per ${bucket}${by ? `, and by ${by.key}` : ''}`);
  plot.counts('All', counted(count, 'record'), ALL, counts, 150);
  for (const [i, row] of (by ? groupRows(by) : []).entries()) {
    const color = by?.values[i] ? COLORS[i] : REST;
    plot.counts(row.name, `${row.count} ${row.count === '1' ? 'record' : 'records'}`, color, row.histogram, 44);
  }
  for (const [i, { place, slowest }] of deltas.entries())
    if (slowest.length > 0) plot.spans('Slowest', place ?? 'as numbered below', report.slowest[i]);
  plot.axis(gapsHeading(report));
  if (counts.length > PIXELS) svg.line('Where several bars share a pixel, the highest is drawn.', { fill: FAINT });
  for (const caveat of by ? ['Each lane has its own scale.', ...groupCaveats(by)] : [])
    svg.line(caveat, { fill: FAINT });
}

function listGaps(svg: Svg, report: Report): void {
  const { gaps, gapsAtLeast } = report.summary;
  if (gaps.length > 0 || gapsAtLeast) heading(svg, gapsHeading(report));
  if (gaps.length === 0) return;
  const longest = new Set(gaps.toSorted((a, b) => b.seconds - a.seconds).slice(0, MOST_GAP_ROWS));
  const rows = gaps
    .filter((gap) => longest.has(gap))
    .map((gap) => [gap.length, gap.from, gap.to, placeOf(gap, report)]);
  svg.table([['Length', 'From', 'To', 'Where'], ...rows]);
  if (rows.length < gaps.length)
    svg.line(`These are the ${rows.length} longest. All are shaded above.`, { fill: FAINT });
}

function listDeltas(svg: Svg, deltas: DeltaSummary, report: Report): void {
  const { slowest, place } = deltas;
  const figures = deltaFigures(deltas);
  heading(svg, deltaHeading(deltas, report));
  svg.table([figures.map(([name]) => name), figures.map(([, value]) => value)]);
  for (const caveat of deltaCaveats(deltas)) svg.line(caveat, { fill: FAINT });
  if (slowest.length === 0) return;
  const rows = slowest.map((each, i) => {
    const where = placeOf(each, report, place !== undefined);
    return [`${i + 1}`, each.length, each.from, where, each.key ?? ''];
  });
  svg.y += 10;
  svg.table([['', 'Slowest', 'From', 'Where', slowest.some(({ key }) => key !== null) ? 'Key' : ''], ...rows]);
}
