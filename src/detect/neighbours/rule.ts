// A stamp is incomplete if a neighbour would change its instant. This reads that neighbour, or says that it was not read.
import { quote } from '../../base/errors.js';
import { groupBy } from '../../base/group.js';
import type { Notes } from '../../base/notes.js';
import { latin1, MINUS, PLUS, SPACE, WORD, ZERO } from '../../bytes/ascii.js';
import { shapeAt } from '../../bytes/watched.js';
import { adviceOnDayPeriod } from '../../layout/locale/day-periods.js';
import { type Circumstances, type Fields, Has, type OutputTraits, ZONED } from '../../plan/fields.js';
import type { Surroundings } from '../../plan/read/reader.js';
import { mayBeWord } from '../../time/zone/words.js';
import {
  besideOf,
  commaBeforeField,
  continuesGap,
  endsLine,
  hourOf,
  lastWordOf,
  mannerOf,
  type Side,
  templateOf,
  textAt,
  wordsAt,
} from './beside.js';
import { changesInstant, type Neighbour } from './neighbour.js';
import type { Slot, SlotPart } from './slot.js';

const NO_SLOTS: readonly Slot[] = [];
const KIND_NAMES: Record<Neighbour['kind'], string> = { zone: 'zone', meridiem: 'AM or PM' };

/** Whether a neighbour of some kind matters. Beside a wall clock that is only rearranged, it stays true. */
export function matters(kind: Neighbour['kind'], zoneGiven: boolean, { standing }: OutputTraits): boolean {
  return (standing & Has.UNREAD) === 0 && !(kind === 'zone' && zoneGiven);
}

/** Whether Latin-1 text stands on one side of a position. */
function standsAt(bytes: Uint8Array, edge: number, side: Side, text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    const at = side === 'after' ? i : text.length - 1 - i;
    if (bytes[side === 'after' ? edge + i : edge - 1 - i] !== text.charCodeAt(at)) return false;
  }
  return true;
}

/** A part that ends in a letter was seen at its line's end. */
function hasPart(bytes: Uint8Array, edge: number, side: Side, raw: string): boolean {
  if (!standsAt(bytes, edge, side, raw)) return false;
  const [outer, beyond] = side === 'after' ? [raw.length - 1, edge + raw.length] : [0, edge - raw.length - 1];
  return WORD[raw.charCodeAt(outer)] === 0 || endsLine(bytes[beyond]);
}

/** A neighbour that was met, and where. */
interface Meeting extends SlotPart {
  readonly side: Side;
  readonly slot: Slot | undefined;
}

export class NeighbourRule implements Surroundings {
  /** By template, the longest gap first. */
  private readonly slots: Map<number, Slot[]>;
  /** Some slot has words or numbers that the grammar could take for a part of the stamp. */
  private readonly trims: boolean;
  private readonly looksBack: boolean;
  /** Why the stamp in hand is a bad value, if it is one. */
  private objection: string | undefined;

  /** Without `slots`, each stamp is judged as if its line stood alone. */
  constructor(
    slots: readonly Slot[],
    private readonly given: Circumstances,
    private readonly notes: Notes,
  ) {
    this.looksBack = slots.some(({ side }) => side === 'before');
    this.trims = slots.some(
      ({ holds, gap }) => holds === 'amounts' || (holds === 'words' && /^[ \t_][([]?$/.test(gap)),
    );
    const longestFirst = slots.toSorted((a, b) => b.gap.length - a.gap.length);
    this.slots = groupBy(longestFirst, ({ template }) => template);
  }

  trim(bytes: Uint8Array, start: number, end: number, least: number, fields: Fields): number {
    if (!this.trims) return end;
    const comma = commaBeforeField(bytes, end, fields.has);
    if (
      comma >= 0 &&
      this.slotAt(bytes, templateOf(bytes, start, fields.has & ~Has.FRACTION), comma, 'after')?.holds === 'amounts'
    ) {
      fields.has &= ~Has.FRACTION;
      return comma;
    }
    const last = lastWordOf(bytes, end, fields.has);
    if (last === undefined || last.edge < least) return end;
    const has = fields.has & ~last.bit;
    const slot = this.slotAt(bytes, templateOf(bytes, start, has), last.edge, 'after');
    if (slot?.holds !== 'words' && slot?.holds !== 'amounts') return end;
    const word = latin1(bytes, last.start, last.end);
    if (/^(UTC|GMT)$/i.test(word) || slot.parts.some(({ neighbour }) => neighbour.text === word)) return end;
    const isAmong = slot.holds === 'amounts';
    // Only other amounts make one of `-01`.
    if (word[1] === '0' && !isAmong) return end;
    const isWord = last.bit === Has.OFFSET ? isAmong || word.length === 3 : mayBeWord(word);
    if (!isWord && !slot.words.includes(word)) return end;
    fields.has = has;
    return last.edge;
  }

  complete(bytes: Uint8Array, start: number, end: number, fields: Fields): string | undefined {
    if ((fields.has & Has.HOUR) === 0 || (this.given.output.standing & Has.UNREAD) !== 0) return undefined;
    this.objection = undefined;
    const { has } = fields;
    if ((has & Has.OFFSET) !== 0) this.checkSecondOffset(bytes, end, fields);
    const next = this.look(bytes, start, end, end, 'after', has, fields);
    if (next > end) this.look(bytes, start, end, next, 'after', fields.has, fields);
    if (this.looksBack) this.look(bytes, start, end, start, 'before', has, fields);
    return this.objection;
  }

  /** Deals with one side of the stamp at `start..end`, from `edge` on. Returns where a neighbour that was read ends. */
  private look(
    bytes: Uint8Array,
    start: number,
    end: number,
    edge: number,
    side: Side,
    has: number,
    fields: Fields,
  ): number {
    const slot = this.slotAt(bytes, templateOf(bytes, start, has), edge, side);
    if (slot?.holds === 'words' && slot.parts.length === 0) return edge;
    const known = slot?.parts.find(({ raw }) => hasPart(bytes, edge, side, raw));
    const raw = known?.raw ?? this.textToJudge(bytes, edge, side, slot, has);
    if (raw === '') return edge;
    const { gap, neighbour } = known ?? besideOf(raw, side, mannerOf(bytes, start, end, has), this.given.charset);
    if (neighbour === undefined || !this.counts(neighbour, bytes, end, fields)) return edge;
    const meeting = { raw, gap, neighbour, side, slot };
    // After a date with no year, syslog has its host.
    if (isNext(meeting) && (has & (Has.YEAR | Has.DAY)) === Has.DAY && /^\w+$/.test(neighbour.text)) return edge;
    const at = raw.indexOf(neighbour.text);
    return this.meet(meeting, fields) && at >= 0 ? edge + at + neighbour.text.length : edge;
  }

  /** Nothing where the log has ordinary words, and nothing before a stamp unless the sample had a neighbour there. */
  private textToJudge(bytes: Uint8Array, edge: number, side: Side, slot: Slot | undefined, has: number): string {
    if (slot?.holds === 'words' || slot?.holds === 'amounts') return '';
    if (side === 'before') return slot ? textAt(bytes, edge, side) : '';
    return slot?.holds === 'parts' || (has & ZONED) === 0 ? wordsAt(bytes, edge, this.given.charset) : '';
  }

  private slotAt(bytes: Uint8Array, template: number, edge: number, side: Side): Slot | undefined {
    for (const slot of this.slots.get(template) ?? NO_SLOTS) {
      if (slot.side !== side || !standsAt(bytes, edge, side, slot.gap)) continue;
      // Most gaps start with a space, so that alone says too little. What follows any other gap is not read.
      const isOpen = side === 'after' && (slot.gap === '' || slot.gap === ' ');
      if (!isOpen || !continuesGap(bytes, edge + slot.gap.length)) return slot;
    }
    return undefined;
  }

  /** Whether a neighbour has something to add to the stamp in hand. */
  private counts({ kind }: Neighbour, bytes: Uint8Array, end: number, fields: Fields): boolean {
    const { zoneGiven, output } = this.given;
    if (!matters(kind, zoneGiven, output) || (fields.has & (kind === 'zone' ? ZONED : Has.MERIDIEM)) !== 0)
      return false;
    if (kind === 'zone') return true;
    const hour = hourOf(bytes, end, fields);
    return hour >= 1 && hour <= 12;
  }

  /** Reads a neighbour that the log has on line after line, and returns whether it did. Any other is only reported. */
  private meet(meeting: Meeting, fields: Fields): boolean {
    const { neighbour, side, slot } = meeting;
    const { strength, reading, kind } = neighbour;
    const steady = slot?.holds === 'parts';
    // With PM alone in the sample, that may be a tag.
    const isSure = kind === 'zone' || slot?.hasMornings === true;
    const touches = side === 'after' && !meeting.gap.includes(' ');
    if (steady && reading && strength !== 'weak' && (isSure || isBound(meeting) || touches)) {
      if (changesStamp(neighbour, fields)) this.noteRead(meeting, isSure);
      Object.assign(fields, reading, { has: fields.has | reading.has });
      return true;
    }
    if (!changesStamp(neighbour, fields) || (strength === 'weak' && !steady)) return false;
    if (strength !== 'weak' && isBound(meeting) && (fields.has & ZONED) === 0) this.objection = objectionTo(meeting);
    else this.noteUnread(meeting);
    return false;
  }

  private noteUnread({ neighbour, side }: Meeting): void {
    const { kind, text, reading } = neighbour;
    const doubt = `${quote(text)} ${side} a stamp may be its ${KIND_NAMES[kind]}, and was not read`;
    const forMark = reading
      ? 'give the layout of it all with --in'
      : `${adviceOnDayPeriod(text)}, and the layout with --in`;
    const remedy =
      kind === 'zone' ? 'name the zone with --in-zone, or give --in-zone UTC if it is none' : `if it is, ${forMark}`;
    this.notes.add('ASSUMED_ZONE', `${doubt}; ${remedy}`, kind);
  }

  /** A neighbour that is read stays in the text, where it is only true beside a result that says what it is. */
  private noteRead({ neighbour: { kind, text }, side }: Meeting, isSure: boolean): void {
    const { writesZone, keepsZone, keepsText } = this.given.output;
    const taken = `${quote(text)} ${side} a stamp was read as its ${KIND_NAMES[kind]}`;
    if (!isSure) {
      const remedy = 'if it is none, select the stamp with --regex, and if it is, give the layout of it all with --in';
      this.notes.add('ASSUMED_ZONE', `${taken}; ${remedy}`, kind);
    } else if (!writesZone && !(kind === 'zone' ? keepsZone : keepsText)) {
      const remedy = 'give the layout of it all with --in, or --out a layout that has the zone';
      this.notes.add('ASSUMED_ZONE', `${taken}, and stays beside a result that it no longer fits; ${remedy}`, 'stale');
    }
  }

  /** `14:30:07Z+05:00`. A minus more often makes a range, unless a zero follows. */
  private checkSecondOffset(bytes: Uint8Array, end: number, fields: Fields): void {
    const sign = shapeAt(bytes, end);
    if (sign !== PLUS && !(sign === MINUS && shapeAt(bytes, end + 1) === ZERO && bytes[end + 1] === ZERO)) return;
    const raw = textAt(bytes, end, 'after');
    const { neighbour } = besideOf(raw, 'after', mannerOf(bytes, fields.start, end, fields.has), this.given.charset);
    const offset = neighbour?.reading?.offset;
    if (offset === undefined || offset === fields.offset || bytes[end - 1] === SPACE) return;
    const doubt = `a stamp has a second offset, ${neighbour?.text}, which was not read`;
    this.notes.add('ASSUMED_ZONE', `${doubt}; if that is the right one, give the layout of it all with --in`, 'offset');
  }
}

/** Whether a neighbour stands just where a stamp has its own zone or PM. */
const isNext = ({ side, gap }: Meeting): boolean => side === 'after' && /^ *\(?$/.test(gap);

/** Whether no more parts the two than may stand between a date and its clock. Any but a sure one or a capital must touch it. */
function isBound(meeting: Meeting): boolean {
  const { side, gap, neighbour } = meeting;
  const isClose =
    /^[_\t,;-]$/.test(gap) ||
    (/^(, | \[)$/.test(gap) && (neighbour.strength === 'sure' || /^[A-Z]/.test(neighbour.text)));
  return isNext(meeting) || (side === 'after' && isClose);
}

function objectionTo({ neighbour: { kind, text, reading } }: Meeting): string {
  if (kind === 'zone')
    return `${quote(text)} after it looks like its zone, and was not read; name the zone with --in-zone`;
  return reading
    ? `${quote(text)} after it may be its AM or PM; give the layout of it all with --in, or select the stamp with --regex`
    : `${quote(text)} stands for AM or PM; ${adviceOnDayPeriod(text)}`;
}

/** The hour must have been read with `hourOf`. */
function changesStamp(neighbour: Neighbour, { hour }: Fields): boolean {
  const meridiem = neighbour.reading?.meridiem;
  return meridiem === undefined ? changesInstant(neighbour) : (meridiem === 1) !== (hour === 12);
}
