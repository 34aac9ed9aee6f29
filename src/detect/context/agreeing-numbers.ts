// A number with a key, as in `msec=1718101200.113`, is a stamp if it agrees with the stamp of its line.
import { Has } from '../../plan/fields.js';
import type { SteadyStamp } from '../findings.js';
import { agrees, type SampledTime } from '../likeness.js';

const ENOUGH_LINES = 16;
const KEYED = /(?<![\w.@?&-])([A-Za-z_][\w.-]{0,40}=)"?(1\d{9})(?:\d{3}){0,3}(?:\.\d+)?(?![\w.-])/g;

export class AgreeingNumbers {
  /** For each label, on how many lines its number agreed. */
  private readonly counts = new Map<string, number>();
  private lines = 0;

  get wanted(): boolean {
    return this.lines < ENOUGH_LINES;
  }

  /** Those that agreed on most lines. */
  get places(): SteadyStamp[] {
    return [...this.counts].flatMap(([place, count]) =>
      count * 2 > this.lines ? { place, form: 'number' as const } : [],
    );
  }

  add(line: string, stamp: SampledTime): void {
    this.lines++;
    for (const [, label, seconds] of line.matchAll(KEYED))
      if (agrees({ seconds: Number(seconds), has: Has.EPOCH }, stamp))
        this.counts.set(label, (this.counts.get(label) ?? 0) + 1);
  }
}
