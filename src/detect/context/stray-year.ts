// A stamp with no year, or with no date at all, may be the only part of a longer one that was read.
import { type Fields, Has } from '../../plan/fields.js';

const ENOUGH_LINES = 64;
/** A year that stands free, unlike `[2022]` or `pid=2022`. */
const YEAR = String.raw`(?<![\w:=[(<#$%+.]|\d[ ,]{2})((?:19|20|25)\d\d)(?![\d:=\])>%]|[.,]\d)`;
const BEFORE = new RegExp(String.raw`${YEAR}(?:\S* +){0,7}\S*$`);
const AFTER = new RegExp(String.raw`^\S*(?: +\S+){0,3}? *${YEAR}(?![-/]\d)`);
const DAY = /(?<![\d:])[0-3]?\d(?![\d:])/;

/** Looks for a year beside the first stamp of each line, where that stamp has none. */
export class StrayYears {
  private readonly years: string[] = [];
  private lines = 0;

  get settled(): boolean {
    return this.lines >= ENOUGH_LINES || this.lines - this.years.length > ENOUGH_LINES / 10;
  }

  /** Takes the line on either side of a stamp, in Latin-1. With a fraction, a stamp is a program's and lacks nothing. */
  add(before: string, after: string, { has }: Pick<Fields, 'has'>): void {
    this.lines++;
    const [earlier, later] = [BEFORE.exec(before.slice(-120)), AFTER.exec(after.slice(0, 80))];
    const hasDay = (has & Has.DAY) !== 0 || DAY.test(`${before.slice(-60)} ${after.slice(0, 60)}`);
    // After syslog's host and program comes the message.
    const year = earlier?.[1] ?? (later?.[0].includes(': ') ? undefined : later?.[1]);
    if (year !== undefined && hasDay && (has & Has.FRACTION) === 0) this.years.push(year);
  }

  /** The first of them, if nearly every line has the same one or the next. */
  get found(): string | undefined {
    const { years, lines } = this;
    const isSteady = years.every((year) => Math.abs(Number(year) - Number(years[0])) <= 1);
    return isSteady && years.length >= 0.9 * lines ? years[0] : undefined;
  }
}
