import { asBuffer, isBlank } from '../bytes/ascii.js';
import type { Block } from '../bytes/block.js';
import { type LineEnd, Lines } from '../locate/lines.js';
import { findField, labelsIn, type SteadyPlace, steadyFinder } from '../locate/steady-place.js';
import { TextLocator } from '../locate/text.js';
import type { Reader } from '../plan/reader.js';
import { DAY } from '../time/calendar.js';
import { OrderEvidence } from './date-order.js';
import { type Candidate, type Sampler, SampleSize, TEXT } from './findings.js';
import type { InputFormats } from './formats.js';
import type { DoubtfulForm } from './grammar.js';
import { deniesTime, suggestsTime } from './names.js';

const FORMS: readonly DoubtfulForm[] = ['packed', 'numeric', 'number', 'date', 'time'];
const FIELDS = 12;
const LINE_START = 1024;
const MOST_PLACES = 1000;

/** How often one form stood at one place. */
class Votes {
  count = 0;
  /** Those with both a date and a time of day. */
  whole = 0;
  /** For numbers: steps of more than three months, which logs seldom take and identifiers often do. */
  leaps = 0;
  lastSeconds: number | undefined;
  readonly evidence = new OrderEvidence();
  readonly place: SteadyPlace;
  readonly form: DoubtfulForm;

  constructor(place: SteadyPlace, form: DoubtfulForm) {
    this.place = place;
    this.form = form;
  }
}

/** Looks for a steady place with doubtful stamps, in a log whose lines mostly have no unmistakable one. */
export class TextSampler implements Sampler {
  private readonly lines: Lines;
  private readonly locator: TextLocator<Reader>;
  private readonly formats: InputFormats;
  private readonly readers = new Map<DoubtfulForm, Reader>();
  private readonly votes = new Map<string, Votes>();
  private readonly size = new SampleSize();
  private line = 0;
  // Lines that have an unmistakable stamp, and those that lack one and are not indented like a stack trace.
  private stamped = 0;
  private unstamped = 0;

  constructor(formats: InputFormats, lineEnd: LineEnd) {
    this.formats = formats;
    this.lines = new Lines(lineEnd);
    this.locator = new TextLocator({ anywhere: formats.reader('text', { forms: [], bounded: true }) });
  }

  get full(): boolean {
    return this.size.full;
  }

  get harmless(): boolean {
    return this.votes.size === 0;
  }

  add(block: Block, final: boolean): number {
    const { lines, locator } = this;
    lines.load(block, final);
    if (!this.full) locator.load(block);
    let follow: ((start: number, end: number) => void) | undefined;
    while (lines.advance()) {
      const { start, end } = lines;
      this.line++;
      if (this.full) {
        follow ??= this.follower(block.bytes);
        follow(start, end);
        continue;
      }
      this.size.count(end - start);
      if (locator.first(start, end)) {
        this.stamped++;
      } else {
        const voted = this.vote(block.bytes, start, Math.min(end, start + LINE_START));
        if (voted || (end > start && !isBlank(block.bytes[start]))) this.unstamped++;
      }
    }
    return lines.next;
  }

  candidates(): Map<string, Candidate> {
    const best = this.best();
    if (!best) return new Map();
    return new Map([
      [TEXT, { finding: { forms: [best.form], bounded: true }, evidence: best.evidence, steady: best.place }],
    ]);
  }

  private reader(form: DoubtfulForm): Reader {
    const reader = this.readers.get(form) ?? this.formats.doubtfulReader('text', { forms: [form], bounded: true });
    this.readers.set(form, reader);
    return reader;
  }

  private vote(bytes: Buffer, start: number, end: number): boolean {
    const line = bytes.toString('latin1', start, end);
    const places: SteadyPlace[] = [...Array(FIELDS).keys(), ...labelsIn(line)];
    let voted = false;
    for (const place of places) {
      const at =
        typeof place === 'number' ? findField(bytes, start, end, place) : steadyFinder(place)(bytes, start, end);
      for (const form of at < 0 ? [] : FORMS) {
        const stop = this.reader(form).match(bytes, at);
        if (stop < 0) continue;
        const text = bytes.toString('latin1', at, stop);
        if (isPlausible(form, place, text, line.slice(0, at - start), line.slice(stop - start))) {
          voted = this.count(place, form, text) || voted;
        }
        break;
      }
    }
    // A number that is a whole line has no bounds, but `1`, `2`, `3` are no log.
    return voted || (/^\s*-?\d{9,19}(\.\d+)?\s*$/.test(line) && this.count(0, 'number', line));
  }

  private count(place: SteadyPlace, form: DoubtfulForm, text: string): boolean {
    const key = `${form} ${place}`;
    if (!this.votes.has(key) && this.votes.size < MOST_PLACES) this.votes.set(key, new Votes(place, form));
    const votes = this.votes.get(key);
    if (!votes) return false;
    votes.count++;
    if (form === 'packed' || (form === 'numeric' && /\d:\d|\d\D+\d\d\.\d\d\.\d\d\D*$/.test(text.slice(6))))
      votes.whole++;
    if (form === 'numeric') votes.evidence.add(text, this.line);
    if (form === 'number') {
      const { seconds } = this.reader(form).resolver.stamp;
      if (Math.abs(seconds - (votes.lastSeconds ?? seconds)) > 92 * DAY) votes.leaps++;
      votes.lastSeconds = seconds;
    }
    return true;
  }

  private best(): Votes | undefined {
    const { stamped, unstamped } = this;
    const steady = [...this.votes.values()].filter(({ place, form, count, whole, leaps }) => {
      if (place !== 0 && typeof place === 'number' && leaps * 2 >= count) return false;
      // Messages may run over many lines, so at the start of a line a minority will do, if its form is a strong one.
      const leading = place === 0 && (whole > 0 || (form === 'number' && count >= 2 && leaps === 0));
      return leading ? count > stamped : unstamped > stamped && count * 2 > unstamped;
    });
    const rank = ({ form, whole, place }: Votes): number =>
      (whole > 0 ? 0 : FORMS.indexOf(form === 'numeric' ? 'date' : form)) * 2 +
      (typeof place === 'string' && suggestsTime(place) ? 0 : 1);
    const most = Math.max(...steady.map(({ count }) => count));
    // The sort is stable, so of two as good the one further left wins.
    return steady.filter(({ count }) => count * 2 > most).sort((a, b) => rank(a) - rank(b) || b.count - a.count)[0];
  }

  /** Past the sample, only the dates at the chosen place matter. */
  private follower(bytes: Uint8Array): (start: number, end: number) => void {
    const best = this.best();
    if (best?.form !== 'numeric') return () => {};
    const find = steadyFinder(best.place);
    const reader = this.reader('numeric');
    return (start, end) => {
      const at = find(bytes, start, end);
      const stop = at < 0 ? -1 : reader.match(bytes, at);
      if (stop >= 0) best.evidence.add(asBuffer(bytes).toString('latin1', at, stop), this.line);
    };
  }
}

/** Whether the words around a doubtful stamp let it be one. */
function isPlausible(form: DoubtfulForm, place: SteadyPlace, text: string, before: string, after: string): boolean {
  if (form === 'packed' || (form === 'numeric' && text.includes(':'))) return true;
  // `10.11.12` is a version as often as a date.
  if (form === 'numeric' && /^\d+\.\d+\.\d\d$/.test(text) && !(place === 0 && text.length === 8)) return false;
  const word = /([A-Za-z_][\w.-]*)\W*$/.exec(before.slice(-64))?.[1] ?? '';
  if (deniesTime(word) || (form === 'time' && /^(in|after|for)$/.test(word))) return false;
  if (form !== 'number') return true;
  if (/^ *(bytes?|[kmgt]i?b|[nuµm]?s|rows|items|records|packets)\b/i.test(after)) return false;
  const labelled = typeof place === 'string' || /[a-z_]"?[=:] *"?$/.test(before.slice(-8));
  return !labelled || suggestsTime(word);
}
