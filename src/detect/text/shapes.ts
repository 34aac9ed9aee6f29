// Counts the shapes of the doubtful stamps that have both a date and a time, wherever on their lines they stand.

import { dayOf } from '../context/year-evidence.js';
import type { OrderEvidence } from '../date-order.js';
import type { DoubtfulForm } from '../grammar/doubtful.js';
import type { LineMatch } from './line-matcher.js';
import { shapeOf } from './stamp-shape.js';

const MOST_SHAPES = 32;

/** The days that a log's other stamps fall on. */
export class KnownDays {
  private readonly days: Set<number>;

  constructor(days: Iterable<number> = []) {
    this.days = new Set(days);
  }

  /** These days and some more. */
  with(days: readonly number[]): KnownDays {
    return new KnownDays([...this.days, ...days]);
  }

  add(seconds: number): void {
    this.days.add(dayOf(seconds));
  }

  /** A day either way allows for zones, and for midnight. */
  readonly isNear = (day: number): boolean => this.days.has(day) || this.days.has(day - 1) || this.days.has(day + 1);
}

export class ShapeTally {
  /** How many lines had it. */
  count = 0;
  /** It starts some line, with a shape that is a stamp there in any log. */
  opens = false;
  readonly form: DoubtfulForm;
  readonly firstLine: number;
  private readonly firstSeconds: number | undefined;
  private lastLine = 0;

  constructor(
    readonly shape: string,
    { form, seconds }: LineMatch,
    line: number,
    readonly evidence: OrderEvidence,
  ) {
    this.form = form;
    this.firstLine = line;
    this.firstSeconds = seconds;
  }

  add(text: string, line: number): void {
    if (line === this.lastLine) return;
    this.lastLine = line;
    this.count++;
    if (this.form === 'numeric') this.evidence.add(text, line);
  }

  /** Figures such as `44-55-66 10:30` are a date in no order. */
  get exists(): boolean {
    return this.form !== 'numeric' || this.evidence.seen;
  }

  /** Some of the days that it stood for. */
  get days(): number[] {
    return this.firstSeconds === undefined ? this.evidence.days : [dayOf(this.firstSeconds)];
  }

  /** Whether its first stamp falls among the log's others. */
  isAmong({ isNear }: KnownDays): boolean {
    if (this.form === 'numeric') return this.evidence.ordersNear(isNear).length > 0;
    return this.firstSeconds !== undefined && isNear(dayOf(this.firstSeconds));
  }
}

export class ShapeTallies {
  private readonly byShape = new Map<string, ShapeTally>();
  /** Working out a shape is slow, so it is done once for all stamps that differ only in their digits. */
  private readonly shapes = new Map<string, string>();

  constructor(private readonly newEvidence: () => OrderEvidence) {}

  get all(): ShapeTally[] {
    return [...this.byShape.values()];
  }

  /** Returns the tally that counted the match, or nothing once there are too many shapes to keep count of. */
  add(match: LineMatch, line: number): ShapeTally | undefined {
    const key = match.text.replace(/\d/g, '0');
    const shape = this.shapes.get(key) ?? shapeOf(match.text);
    this.shapes.set(key, shape);
    if (!this.byShape.has(shape) && this.byShape.size < MOST_SHAPES)
      this.byShape.set(shape, new ShapeTally(shape, match, line, this.newEvidence()));
    const tally = this.byShape.get(shape);
    tally?.add(match.text, line);
    return tally;
  }
}
