// The headings at the top of a log. On a live input they have passed by the time that an entry shows what it lacks.
import { LF } from '../../bytes/ascii.js';
import { MissingParts } from '../../plan/resolve/missing-parts.js';
import { DAY, MINUTE } from '../../time/calendar.js';
import { Leeway } from '../../time/leeway.js';
import type { InputFormats } from '../formats/input-formats.js';
import { HeadingReader, speaksOfOtherDay } from './headings.js';

const MOST_LINES = 64;
const LONGEST_LINE = 256;
/** Parsers look around a stamp, so line feeds lie on both sides of a line as in a block. */
const MARGIN = 16;
const SAME_MOMENT = MINUTE;

export class FirstLines {
  private readonly lines: Buffer[] = [];

  constructor(private readonly formats: InputFormats) {}

  add(bytes: Buffer, start: number, end: number): void {
    const { lines } = this;
    if (lines.length >= MOST_LINES) return;
    const line = Buffer.alloc(Math.min(end - start, LONGEST_LINE) + 2 * MARGIN, LF);
    bytes.copy(line, MARGIN, start, start + line.length - 2 * MARGIN);
    lines.push(line);
  }

  /** Those above the last, in Latin-1. */
  get earlier(): string[] {
    return this.lines.slice(0, -1).map((each) => each.toString('latin1').trim());
  }

  /** The offset of the only date above the last line, if words lead up to it as in `-- Logs begin at`. */
  get headingZone(): string | undefined {
    const reader = new HeadingReader(this.formats);
    const [first, second] = this.lines.slice(0, -1).flatMap((line) => {
      const date = reader.findDate(line, MARGIN, line.length - MARGIN);
      return date ? { zone: date.zone, before: line.toString('latin1', MARGIN, date.start) } : [];
    });
    return first && !second && /[A-Za-z] [A-Za-z]+:? $/.test(first.before) ? first.zone : undefined;
  }

  /** The wall-clock time of the clock on a line: by the headings above it, or by a full stamp of the same moment. */
  wallOf(second: number, line: number): number | undefined {
    const reader = new HeadingReader(this.formats);
    const missing = new MissingParts(undefined, new Leeway());
    for (const each of this.lines.slice(0, line - 1)) {
      const heading = reader.read(each, MARGIN, each.length - MARGIN);
      if (heading) missing.followHeading(heading);
    }
    const wall = missing.wall(second, () => 0, true);
    if (missing.position.stated !== undefined) return wall;
    const dates = this.lines
      .slice(line - 1)
      .filter((each) => !speaksOfOtherDay(each.toString('latin1')))
      .flatMap((each) => reader.findDate(each, MARGIN, each.length - MARGIN) ?? []);
    const walls = dates
      .filter(({ hasClock }) => hasClock)
      .map((date) => [date.wall, second + Math.round((date.wall - second) / DAY) * DAY]);
    return walls.find(([full, own]) => Math.abs(full - own) <= SAME_MOMENT)?.[1];
  }
}
