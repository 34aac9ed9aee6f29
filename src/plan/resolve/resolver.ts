import type { Notes } from '../../base/notes.js';
import { ENGLISH } from '../../layout/locale/locale.js';
import {
  CivilDate,
  DAY,
  daysFromCivil,
  daysInMonth,
  END_SECOND,
  FIRST_SECOND,
  HOUR,
  isLeapYear,
  startOfFirstWeek,
  startOfYear,
  weekYearOf,
  yearOf,
} from '../../time/calendar.js';
import { Assumed, type Instant, Stamp } from '../../time/instant.js';
import { Leeway } from '../../time/leeway.js';
import { zonesUsing } from '../../time/zone/advice.js';
import { type DstPolicy, type FoldState, WallClock } from '../../time/zone/wall-clock.js';
import { UTC, wallTime, type Zone } from '../../time/zone/zone.js';
import { BAD_OFFSET, Fields, Has, ZONED } from '../fields.js';
import { MissingParts, type Position } from './missing-parts.js';
import { brokenDemand, StampZones } from './stamp-zone.js';

export interface ResolverSettings {
  readonly dst: DstPolicy;
  /** The year of the first stamp that has none. */
  readonly year: number | undefined;
  /** The time that missing years and dates are taken from. */
  readonly reference: () => Instant;
  /** The first of the hundred years that two-digit years stand for. */
  readonly pivotYear: number | undefined;
  /** The user has said which zone stamps without one are in. */
  readonly zoneGiven: boolean;
  readonly notes: Notes;
}

/** What the stamp that is being read is to its record. Whoever makes a resolver answers for this, and nobody else. */
export interface Role {
  /** It is its record's time. Only those move the clock that later stamps follow on from. */
  readonly leads: boolean;
  /** The user chose its place, with `--column` or the like, or gave it as a value. */
  readonly selected: boolean;
  /** The zone that its record or its heading gives. That outranks `--in-zone`, and a stamp's own zone outranks it. */
  readonly zone: Zone | undefined;
}

/** The role of a stamp that was found by a search, and stands for itself. */
export const FOUND: Role = { leads: true, selected: false, zone: undefined };

/** All that a resolver remembers of earlier stamps, as plain data. */
export interface ResolverState {
  readonly position: Position;
  readonly fold: FoldState;
}

const FULL_DATE = Has.YEAR | Has.MONTH | Has.DAY;
/** China, Taiwan, Cuba and the Philippines have these too. */
const SHARED_ABBREVIATIONS = new Set(['CST', 'CDT', 'PST']);
const DATE_BITS = FULL_DATE | Has.DAY_OF_YEAR | Has.WEEK | Has.WEEK_YEAR | Has.QUARTER | Has.CENTURY | Has.ERA;
/** In place of a day or a time of day: there is none, and `problem` says why. */
const INVALID = -0x3fffffff;
/** A two-digit year that lands further ahead than this may well be of the century before. */
const MOST_YEARS_AHEAD = 15;
/** Seconds of eleven digits lie after 2286 or before 1653. As milliseconds they would lie near 1970. */
const FAR_EPOCH = 1e10;

const CENTURY_START = startOfYear(2000) * DAY;
const CENTURY_END = startOfYear(2100) * DAY;
export const isInCentury = (seconds: number): boolean => seconds >= CENTURY_START && seconds < CENTURY_END;

/** Turns the fields of one series of stamps into instants: checks them, supplies what is missing, applies the zone. */
export class Resolver {
  readonly fields = new Fields();
  /** The result of the last `resolve` that succeeded. */
  readonly stamp = new Stamp();
  /** How far that stamp's clock could have moved, with its instant moving just as far and nothing else changing. */
  readonly leeway = new Leeway();
  /** Why the last `resolve` failed. */
  problem = '';
  /** A full stamp that is its record's time may move the day that stamps without a year follow on from. */
  followsFullStamps = false;
  readonly wallClock: WallClock;
  readonly missing: MissingParts;
  private readonly zones = new StampZones(this.leeway);
  private home = UTC;
  // The last full date, packed, and its day.
  private lastDate = -1;
  private lastDays = 0;
  private lastLikelyYear = 0;
  /** The last stamp that had a date, on its own clock. */
  private lastWall = 0;

  constructor(
    private readonly settings: ResolverSettings,
    readonly role: Role,
  ) {
    this.wallClock = new WallClock(settings.dst, this.leeway);
    this.missing = new MissingParts(settings.year, this.leeway);
  }

  get state(): ResolverState {
    return { position: { ...this.missing.position }, fold: this.wallClock.fold };
  }

  set state({ position, fold }: ResolverState) {
    this.missing.position = { ...position };
    this.wallClock.fold = fold;
  }

  /** Whether no stamp so far has left anything for the next. */
  get untouched(): boolean {
    const { dated, wall, offered } = this.missing.position;
    return (dated ?? wall ?? offered) === undefined && this.wallClock.fold.change === 0;
  }

  /** The day that stamps without a year follow on from. It is a new object whenever it moves. */
  get dated(): Position['dated'] {
    return this.missing.position.dated;
  }

  /** Makes the next stamp without a year follow on from a day that the input has shown. */
  followDate(days: number): void {
    this.missing.advanceDate(yearOf(days), days);
  }

  /** `home` is the zone of a stamp that names none. */
  resolve(home: Zone): boolean {
    const { fields, stamp } = this;
    const { has } = fields;
    stamp.nanos = (has & Has.FRACTION) === 0 ? 0 : fields.nanos;
    stamp.digits = (has & Has.FRACTION) === 0 ? 0 : fields.digits;
    const dateOnly = (has & (Has.HOUR | Has.EPOCH | Has.SERIAL)) === 0;
    stamp.kind = dateOnly ? 'date' : 'instant';
    stamp.assumed = 0;
    this.leeway.open();
    this.home = this.role.zone ?? home;
    if ((has & (Has.EPOCH | Has.SERIAL)) !== 0) return this.resolveEpoch();

    const second = dateOnly ? 0 : this.secondOfDay();
    if (second === INVALID) return false;
    if ((has & DATE_BITS) === 0) {
      if ((has & Has.RANGE_END) !== 0) return this.resolveRangeEnd(second);
      stamp.kind = 'clock';
      stamp.seconds = this.missing.wall(second, this.referenceWall, this.role.leads);
      stamp.assumed = this.missing.position.stated === undefined ? Assumed.DATE : 0;
      return this.applyZone();
    }
    if ((has & Has.SHORT_YEAR) !== 0) this.chooseCentury();
    const date = (fields.year << 14) | (fields.month << 7) | fields.day;
    const known = (has & DATE_BITS) === FULL_DATE && date === this.lastDate;
    const days = known ? this.lastDays : this.resolveDate(second);
    if (days === INVALID) return false;
    stamp.seconds = days * DAY + second;
    this.lastWall = stamp.seconds;
    return this.applyZone();
  }

  /** The next time after the last stamp that the clock shows this, in that stamp's zone. */
  private resolveRangeEnd(second: number): boolean {
    const { stamp, lastWall } = this;
    if (this.role.leads) return this.fail('the start of its range was not read');
    this.leeway.close();
    this.home = stamp.zone;
    stamp.seconds = lastWall + ((((second - lastWall) % DAY) + DAY) % DAY) + this.fields.daysLater * DAY;
    return this.applyZone();
  }

  private fail(problem: string): false {
    this.problem = problem;
    return false;
  }

  private chooseCentury(): void {
    const { fields } = this;
    const { pivotYear, reference } = this.settings;
    if (pivotYear !== undefined) {
      const place = (year: number): number => pivotYear + ((((year - pivotYear) % 100) + 100) % 100);
      fields.year = place(fields.year);
      fields.weekYear = place(fields.weekYear);
    } else if ((fields.has & (Has.YEAR | Has.CENTURY)) === Has.YEAR) {
      this.lastLikelyYear ||= yearOf(Math.floor(reference().seconds / DAY)) + MOST_YEARS_AHEAD;
      if (fields.year > this.lastLikelyYear) this.stamp.assumed = Assumed.CENTURY;
    }
  }

  private resolveEpoch(): boolean {
    const { fields, stamp } = this;
    if (!(fields.seconds >= FIRST_SECOND && fields.seconds < END_SECOND)) {
      return this.fail('it stands for no time in the years 0000 to 9999; check the unit in --in');
    }
    stamp.seconds = fields.seconds;
    // Outside this century an epoch may be doubted or passed over, here and by readers.
    if (isInCentury(fields.seconds)) this.leeway.keepWithin(fields.seconds, CENTURY_START, CENTURY_END);
    else this.leeway.close();
    if ((fields.has & Has.SERIAL) !== 0) return this.applyZone();
    stamp.assumed = Assumed.CLOCK;
    if ((fields.has & Has.GUESSED_UNIT) !== 0 && Math.abs(fields.seconds) >= FAR_EPOCH) stamp.assumed |= Assumed.UNIT;
    stamp.zone = this.ownZone(fields.seconds) ?? UTC;
    return true;
  }

  /** `:60` and `24:00` roll over. */
  private secondOfDay(): number {
    const { fields } = this;
    const { has } = fields;
    let { hour } = fields;
    const minute = (has & Has.MINUTE) === 0 ? 0 : fields.minute;
    const second = (has & Has.SECOND) === 0 ? 0 : fields.second;
    if ((has & Has.MERIDIEM) !== 0) {
      if (hour <= 12) hour = (hour % 12) + fields.meridiem * 12;
      else if (fields.meridiem === 0) return this.noSuch(`hour ${hour} AM`);
    }
    if (hour < 24 && minute < 60 && second <= 60) return hour * HOUR + minute * 60 + second;
    if (hour === 24 && minute + second + this.stamp.nanos === 0) return DAY;
    return this.noSuch(hour >= 24 ? `hour ${hour}` : minute >= 60 ? `minute ${minute}` : `second ${second}`);
  }

  private noSuch(what: string): number {
    this.problem = `there is no ${what}`;
    return INVALID;
  }

  private resolveDate(second: number): number {
    const { fields } = this;
    const { has } = fields;
    let { year } = fields;
    if ((has & Has.CENTURY) !== 0) year = fields.century * 100 + (year % 100);
    if ((has & Has.ERA) !== 0 && fields.era === 0) year = 1 - year;
    if ((has & Has.YEAR) !== 0 && (year < 0 || year > 9999))
      return this.noSuch(`year ${year} in the range 0000 to 9999`);
    if ((has & (Has.MONTH | Has.DAY)) !== (Has.MONTH | Has.DAY)) {
      if ((has & Has.DAY_OF_YEAR) !== 0) return this.ordinalDate(year, second);
      if ((has & Has.WEEK) !== 0) return this.weekDate((has & Has.WEEK_YEAR) === 0 ? year : fields.weekYear);
    }

    const firstMonth = (has & Has.QUARTER) === 0 ? 1 : fields.quarter * 3 - 2;
    const month = (has & Has.MONTH) === 0 ? firstMonth : fields.month;
    const day = (has & Has.DAY) === 0 ? 1 : fields.day;
    if (month < 1 || month > 12) {
      return this.noSuch((has & Has.MONTH) === 0 ? `quarter ${fields.quarter}` : `month ${month}`);
    }
    if ((has & Has.YEAR) === 0) {
      const weekday = (has & Has.WEEKDAY) === 0 ? -1 : fields.weekday;
      year = this.missing.year(month, day, second, this.referenceWall, weekday);
    }
    if (day < 1 || day > daysInMonth(year, month)) {
      const remedy = (has & Has.YEAR) === 0 && day === 29 ? '; set the year with --year' : '';
      return this.noSuch(`day ${day} in ${ENGLISH.names.month.long[month - 1]} ${year}${remedy}`);
    }

    const days = daysFromCivil(year, month, day);
    if ((has & Has.YEAR) === 0 && this.role.leads) this.advanceDate(year, days);
    if ((has & DATE_BITS) === FULL_DATE) {
      this.lastDate = (year << 14) | (month << 7) | day;
      this.lastDays = days;
    }
    return days;
  }

  private advanceDate(year: number, days: number): void {
    const { dated } = this;
    if (dated?.days === days) return;
    const isGuess = dated !== undefined && this.settings.year === undefined && (this.fields.has & Has.WEEKDAY) === 0;
    if (isGuess && days * DAY > this.referenceWall() + DAY) this.stamp.assumed |= Assumed.YEAR;
    this.missing.advanceDate(year, days);
  }

  private ordinalDate(givenYear: number, second: number): number {
    const { has, dayOfYear } = this.fields;
    let year = givenYear;
    if ((has & Has.YEAR) === 0) {
      // Day 366 needs a leap year, as 29 February does; any other day is near enough to where a common year has it.
      const { month, day } =
        dayOfYear === 366 ? { month: 2, day: 29 } : new CivilDate().set(Math.max(dayOfYear - 1, 0));
      const { dated } = this;
      year = dayOfYear === 366 && dated ? dated.year : this.missing.year(month, day, second, this.referenceWall);
    }
    if (dayOfYear < 1 || dayOfYear > (isLeapYear(year) ? 366 : 365)) return this.noSuch(`day ${dayOfYear} in ${year}`);
    const days = startOfYear(year) + dayOfYear - 1;
    if ((has & Has.YEAR) === 0 && this.role.leads) this.missing.advanceDate(year, days);
    return days;
  }

  private weekDate(year: number): number {
    const { has, week, weekRule, weekday } = this.fields;
    const given = (has & Has.WEEKDAY) !== 0;
    if (given && weekday < 0) return this.noSuch('such day of the week');
    const days =
      startOfFirstWeek(year, weekRule) + (week - 1) * 7 + (given ? (weekday - weekRule.firstDay + 7) % 7 : 0);
    const date = new CivilDate().set(days);
    // strftime's weeks belong to the calendar year, and their week 0 may start in the year before.
    const inYear =
      weekRule.minimumDays === 7 ? date.year === year || (week === 0 && !given) : weekYearOf(date, weekRule) === year;
    return inYear ? days : this.noSuch(`week ${week} in ${year}`);
  }

  /** Moves `stamp.seconds` from the wall clock to UTC. */
  private applyZone(): boolean {
    const { fields, stamp } = this;
    let zone: Zone | undefined = this.home;
    if ((fields.has & ZONED) !== 0) {
      const hasOffset = (fields.has & Has.OFFSET) !== 0;
      if (hasOffset && fields.offset === BAD_OFFSET) return this.fail('there is no such offset');
      zone = this.zones.zoneOf(fields, zone, stamp.seconds);
      if (zone === undefined) return this.fail(unknownZone(fields.zone));
      if (hasOffset) {
        stamp.zone = zone;
        stamp.seconds -= fields.offset;
        const obeyed = (fields.has & Has.DEMAND) === 0 || this.zones.obeys(fields, stamp.seconds);
        return obeyed || this.fail(brokenDemand(`[!${fields.demand}]`));
      }
      if (this.home === UTC && SHARED_ABBREVIATIONS.has(fields.zone)) stamp.assumed |= Assumed.ABBREVIATION;
    } else {
      stamp.assumed |= this.zoneAssumption();
    }
    stamp.zone = zone;
    if (zone === UTC) return true;
    const offset = stamp.dateOnly
      ? this.wallClock.offsetAtStartOfDay(zone, stamp.seconds)
      : this.wallClock.offsetAt(zone, stamp.seconds, this.role.leads);
    if (offset === undefined) return this.fail(this.wallClock.problem);
    stamp.seconds -= offset;
    return true;
  }

  /** What is assumed of a stamp that names no zone. A date is tied to a zone only if the user chose both. */
  private zoneAssumption(): number {
    const given = this.settings.zoneGiven || this.home !== UTC || this.role.zone !== undefined;
    if (this.stamp.kind === 'date') return given && this.role.selected ? 0 : Assumed.MIDNIGHT;
    return given ? 0 : Assumed.ZONE;
  }

  /** The zone that the stamp in hand names, if it names one that exists. */
  private ownZone(seconds: number): Zone | undefined {
    const { fields } = this;
    const zoned = (fields.has & ZONED) !== 0 && fields.offset !== BAD_OFFSET;
    return zoned ? this.zones.zoneOf(fields, this.home, seconds) : undefined;
  }

  /** The reference time on the wall clock of the stamp in hand. */
  private readonly referenceWall = (): number => {
    const { seconds } = this.settings.reference();
    return wallTime(this.ownZone(seconds) ?? this.home, seconds);
  };
}

function unknownZone(word: string): string {
  if (word.includes('/')) return `the zone ${word} is not in the tz database; update tzdata`;
  const zones = zonesUsing(word);
  const example = zones.length > 0 ? `, such as ${zones.join(' or ')}` : '';
  return `the zone ${word} is unknown or has several meanings; name a zone that uses it with --in-zone${example}`;
}
