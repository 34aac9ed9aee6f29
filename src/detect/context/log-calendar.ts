// The lines of a log that have a full date tell the year of those around them that have none.
import { CR, LF, SPACE, WORD } from '../../bytes/ascii.js';
import { daysApartInYear } from '../../time/calendar.js';

/** What the sample shows of the days on which a log was written. Days count from 1970. */
export interface LogCalendar {
  /** The days of its entries that have a year, in rising order. */
  readonly days: readonly number[];
  /** The bytes that the stamp of an entry follows. A full stamp after any other belongs to a message. */
  readonly openers: readonly number[];
  /** Entries with a year are so common that they are believed even if they step back. */
  readonly mixed: boolean;
}

/** Neighbouring lines that start with the same day, in the same way. */
interface Streak {
  readonly day: number;
  readonly hasYear: boolean;
  readonly opener: number;
  lines: number;
}

const WEEK = 7;

export class CalendarEvidence {
  private readonly runs: Streak[] = [];

  constructor(private readonly today: () => number) {}

  /** Takes the day of a line's stamp, and the byte before that stamp. Without a year, any will do for the day. */
  add(day: number, hasYear: boolean, opener: number): void {
    const last = this.runs.at(-1);
    if (last?.day === day && last.hasYear === hasYear && last.opener === opener) last.lines++;
    else if (!hasYear || day <= this.today() + 1) this.runs.push({ day, hasYear, opener, lines: 1 });
  }

  /** The entry with a year that is next to the first line with none, and whether it comes before that. */
  get witness(): { day: number; before: boolean } | undefined {
    const entries = this.entries();
    const first = entries.findIndex(({ hasYear }) => !hasYear);
    const entry = first < 0 ? undefined : (entries[first - 1] ?? entries.find(({ hasYear }) => hasYear));
    return entry && { day: entry.day, before: first > 0 };
  }

  get calendar(): LogCalendar {
    const entries = this.entries();
    const dated = entries.filter(({ hasYear }) => hasYear);
    const lines = (runs: readonly Streak[]): number => runs.reduce((sum, run) => sum + run.lines, 0);
    // A stamp with no year that comes only past the sample is nearest to its end.
    const shown = dated.length === entries.length ? dated.slice(-1) : dated;
    return {
      days: [...new Set(shown.map(({ day }) => day))].sort((a, b) => a - b),
      openers: [...this.openers()],
      mixed: entries[0]?.hasYear === true || lines(dated) * 10 >= lines(entries),
    };
  }

  /** A line's start, the bracket that other stamps have, or whatever full stamps follow that agree with their neighbours. */
  private openers(): Set<number> {
    const { runs } = this;
    const support = new Map([LF, CR].map((opener) => [opener, Number.POSITIVE_INFINITY]));
    const ofYearless = new Set(runs.flatMap(({ hasYear, opener }) => (hasYear ? [] : opener)));
    runs.forEach(({ day, hasYear, opener }, i) => {
      const beside = hasYear ? [runs[i - 1], runs[i + 1]].filter((run) => run?.hasYear === false) : [];
      const agrees = beside.some((run) => daysApartInYear(run.day, day) <= 1);
      const isBracket = !hasYear && opener > SPACE && WORD[opener] === 0;
      const against = ofYearless.has(opener) ? 0 : Math.sign(beside.length);
      support.set(opener, (support.get(opener) ?? 0) + (isBracket || agrees ? 2 : -against));
    });
    return new Set([...support].flatMap(([opener, weight]) => (weight > 0 ? opener : [])));
  }

  /** The runs that are in the log's sequence. Dates that interrupt one day with another are quoted data. */
  private entries(): Streak[] {
    const openers = this.openers();
    const runs = this.runs.filter(({ hasYear, opener }) => !hasYear || openers.has(opener));
    const entries: Streak[] = [];
    let start = 0;
    runs.forEach((run, i) => {
      if (run.hasYear) return;
      const [previous, between] = [runs[start - 1], runs.slice(start, i)];
      const isNear = ({ day }: Streak): boolean => daysApartInYear(day, run.day) <= WEEK;
      if (!previous || !isNear(previous) || between.some(isNear)) entries.push(...between);
      entries.push(run);
      start = i + 1;
    });
    return [...entries, ...runs.slice(start)];
  }
}
