import type { Between } from '../../stream/observe/between.js';
import { Interval } from '../../stream/observe/interval-histogram.js';
import type { Timeline } from '../../stream/observe/summary.js';
import { DAY, HOUR, MINUTE } from '../../time/calendar.js';
import { wallTime } from '../../time/zone/zone.js';
import { FAINT, MARGIN, RULE, round, type Svg, WIDTH } from './svg.js';
import { greatest, grouped } from './words.js';

const LEFT = 340;
const RIGHT = WIDTH - MARGIN - 12;
const MOST_TICKS = 9;
/** With fewer rows than this, the axis has room at both ends. */
const FEWEST_ROWS = 9;
const GAP = '#fde9b8';
const SLOW = '#b3261e';

const YEAR = 366 * DAY;
const TICKS: [interval: string, seconds: number][] = [
  ...[1, 2, 5, 10, 15, 30].flatMap((count): [string, number][] => [
    [`${count}s`, count],
    [`${count}m`, count * MINUTE],
  ]),
  ...[1, 2, 3, 6, 12, 24, 48].map((count): [string, number] => [`${count}h`, count * HOUR]),
  ['week', 7 * DAY],
  ['month', 31 * DAY],
];

/** How many rows have a pixel each. */
export const PIXELS = RIGHT - LEFT;

/** Lanes, one below the other, that share an axis of time. */
export class Plot {
  private readonly from: number;
  private readonly until: number;
  private readonly ticks: { x: number; label: string; date: string }[];
  /** Where the gaps are, in whole pixels. Those that touch are one. */
  private readonly gaps: [from: number, to: number][] = [];

  constructor(
    private readonly svg: Svg,
    private readonly timeline: Timeline,
  ) {
    const { rows, until } = timeline;
    const room = Math.ceil(((until - rows[0].from) * Math.max(FEWEST_ROWS / rows.length - 1, 0)) / 2);
    this.from = rows[0].from - room;
    this.until = until + room;
    this.ticks = this.findTicks();
    for (const [from, to] of timeline.gaps.map((gap) => this.extentOf(gap)).sort(([a], [b]) => a - b)) {
      const last = this.gaps.at(-1);
      if (last && from < last[1]) last[1] = Math.max(last[1], to);
      else this.gaps.push([from, to]);
    }
  }

  /** A count for each row of the histogram, on a scale of its own. Where rows share a pixel, the highest shows. */
  counts(name: string, detail: string, color: string, counts: readonly number[], height: number): void {
    const { svg, timeline } = this;
    const { rows, until } = timeline;
    const bottom = this.lane(name, detail, color, height);
    const top = niceTop(greatest(counts));
    for (const count of height > 100 && top % 2 === 0 ? [0, top / 2, top] : [0, top]) {
      const y = bottom - (count / top) * height;
      svg.add('path', { d: `M${LEFT - 4} ${y}H${RIGHT}`, stroke: count === 0 ? FAINT : RULE });
      svg.text(LEFT - 8, y + (count === 0 ? 1 : 6), grouped(count), { size: 11, fill: FAINT, anchor: 'end' });
    }
    const bars = new Map<number, { right: number; count: number }>();
    for (const [row, count] of counts.entries()) {
      const [left, right] = [rows[row].from, rows[row + 1]?.from ?? until].map((time) => Math.round(this.xOf(time)));
      if (count > 0) bars.set(left, { right, count: Math.max(count, bars.get(left)?.count ?? 0) });
    }
    const outlines = Array.from(bars, ([left, { right, count }]) => {
      const width = right - left > 4 ? right - left - 1 : Math.max(right - left, 1);
      return `M${left} ${bottom}v${-round(Math.max((count / top) * height, 2))}h${width}V${bottom}z`;
    });
    svg.add('path', { d: outlines.join(''), fill: color });
  }

  /** A numbered bar for each of the slowest. */
  spans(name: string, detail: string, slowest: readonly Between[]): void {
    const { svg } = this;
    const height = Math.max(slowest.length, 3) * 13;
    const top = this.lane(name, detail, SLOW, height) - height;
    for (const [i, between] of slowest.entries()) {
      const [from, to] = this.extentOf(between);
      const y = top + i * 13;
      svg.add('rect', { x: from, y: y + 3, width: to - from, height: 7, fill: SLOW });
      svg.text(from - 4, y + 10, `${i + 1}`, { size: 11, fill: SLOW, anchor: 'end' });
    }
  }

  /** The times with their zone, and under them what the shade means. */
  axis(gapLegend: string): void {
    const { svg, timeline } = this;
    for (const [i, { x, label, date }] of this.ticks.entries()) {
      const style = { size: 12, anchor: 'middle', room: WIDTH } as const;
      svg.add('path', { d: `M${x} ${svg.y}v5`, stroke: FAINT });
      svg.text(x, svg.y + 19, label, style);
      if (date !== this.ticks[i - 1]?.date) svg.text(x, svg.y + 34, date, { ...style, fill: FAINT });
    }
    svg.text(MARGIN, svg.y + 19, `Time in ${timeline.clock.name}`, { size: 12, room: LEFT - MARGIN - 40 });
    svg.y += 34;
    if (this.gaps.length === 0) return;
    svg.y += 22;
    svg.add('rect', { x: LEFT, y: svg.y - 11, width: 20, height: 13, fill: GAP });
    svg.text(LEFT + 28, svg.y, gapLegend, { size: 12, fill: FAINT });
  }

  /** Draws what lies behind a lane and beside it, and returns where its foot is. */
  private lane(name: string, detail: string, color: string, height: number): number {
    const { svg } = this;
    const top = svg.y + 16;
    const room = LEFT - MARGIN - 76;
    svg.y = top + height;
    // The shade starts above the lane, where no bar can hide it.
    svg.add('path', { d: this.gaps.map(([a, b]) => `M${a} ${top - 12}H${b}V${svg.y}H${a}z`).join(''), fill: GAP });
    svg.add('path', { d: this.ticks.map(({ x }) => `M${x} ${top}v${height}`).join(''), stroke: RULE });
    svg.add('rect', { x: MARGIN, y: top + 4, width: 10, height: 10, fill: color });
    svg.text(MARGIN + 16, top + 14, name, { room });
    svg.text(MARGIN + 16, top + 30, detail, { size: 11, fill: FAINT, room });
    return svg.y;
  }

  private xOf(seconds: number): number {
    const share = (seconds - this.from) / (this.until - this.from);
    return LEFT + Math.min(Math.max(share, 0), 1) * PIXELS;
  }

  /** However short it is, it shows. */
  private extentOf({ from, to }: Between): [number, number] {
    const [a, b] = [from.stamp, to.stamp].map(({ seconds, nanos }) => this.xOf(seconds + nanos / 1e9));
    const left = Math.round(Math.min(a, b));
    return [left, Math.max(Math.round(Math.max(a, b)), left + 2)];
  }

  /** Round times on the zone's clock. Beyond months there is no longer interval to hand, so some are left out. */
  private findTicks(): Plot['ticks'] {
    const { until } = this;
    const { clock } = this.timeline;
    const span = until - this.from;
    const fitting = TICKS.filter(([, seconds]) => span <= seconds * MOST_TICKS).sort(([, a], [, b]) => a - b);
    const [name, seconds] = fitting[0] ?? (span <= 3 * YEAR ? ['month', 31 * DAY] : ['year', YEAR]);
    const interval = new Interval(name);
    const times: number[] = [];
    for (let time = interval.startOf(this.from, clock); time <= until; time = interval.after(time, clock))
      if (time >= this.from) times.push(time);
    const step = Math.ceil(times.length / (MOST_TICKS + 1));
    return times
      .filter((_, i) => i % step === 0)
      .map((time) => {
        const [date, clockText] = new Date(wallTime(clock, time) * 1000).toISOString().split('T');
        const x = round(this.xOf(time));
        if (seconds < DAY) return { x, label: clockText.slice(0, seconds < MINUTE ? 8 : 5), date };
        return { x, label: date.slice(0, name === 'year' ? -6 : name === 'month' ? -3 : undefined), date: '' };
      });
  }
}

/** A round number that is no less than a count. */
function niceTop(count: number): number {
  const unit = 10 ** (`${count}`.length - 1);
  return unit * ([1, 1.2, 1.6, 2, 3, 4, 5, 6, 8].find((factor) => factor * unit >= count) ?? 10);
}
