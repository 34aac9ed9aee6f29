import { isBlank } from '../bytes/ascii.js';
import type { Block } from '../bytes/block.js';
import { type LineEnd, Lines } from '../locate/lines.js';
import { findField, labelsIn, type SteadyPlace, steadyFinder } from '../locate/steady-place.js';
import { TextLocator } from '../locate/text.js';
import type { Reader } from '../plan/reader.js';
import { Ballot, TEXT_FORMS } from './ballot.js';
import { type Candidate, type Sampler, SampleSize, TEXT } from './findings.js';
import type { InputFormats } from './formats.js';
import type { DoubtfulForm } from './grammar/doubtful.js';
import { isPlausible, type Sighting } from './plausibility.js';

/** A steady place is one of the first twelve fields, or a label, within a line's first kibibyte. */
const FIELDS = [...Array(12).keys()];
const LINE_START = 1024;
/** A number that is a whole line has no bounds, but `1`, `2`, `3` are no log. */
const LONE_NUMBER = /^\s*-?\d{9,19}(\.\d+)?\s*$/;

/** Looks for a steady place with doubtful stamps, in a log whose lines mostly have no unmistakable one. */
export class TextSampler implements Sampler {
  private readonly lines: Lines;
  private readonly locator: TextLocator<Reader>;
  private readonly formats: InputFormats;
  private readonly readers = new Map<DoubtfulForm, Reader>();
  private readonly ballot = new Ballot();
  private readonly size = new SampleSize();
  private line = 0;

  constructor(formats: InputFormats, lineEnd: LineEnd) {
    this.formats = formats;
    this.lines = new Lines(lineEnd);
    this.locator = new TextLocator({ anywhere: formats.reader('text', { forms: [], bounded: true }) });
  }

  get full(): boolean {
    return this.size.full;
  }

  get harmless(): boolean {
    return this.ballot.empty;
  }

  add(block: Block, final: boolean): number {
    const { lines } = this;
    lines.load(block, final);
    if (!this.full) this.locator.load(block);
    while (!this.full && lines.advance()) this.sample(block.bytes, lines.start, lines.end);
    if (this.full) this.follow(block.bytes);
    return lines.next;
  }

  candidates(): Map<string, Candidate> {
    const winner = this.ballot.winner();
    if (!winner) return new Map();
    const { form, evidence, place } = winner;
    return new Map([[TEXT, { finding: { forms: [form], bounded: true }, evidence, steady: place }]]);
  }

  private reader(form: DoubtfulForm): Reader {
    const reader = this.readers.get(form) ?? this.formats.doubtfulReader('text', { forms: [form], bounded: true });
    this.readers.set(form, reader);
    return reader;
  }

  private sample(bytes: Buffer, start: number, end: number): void {
    const { ballot } = this;
    this.line++;
    this.size.count(end - start);
    if (this.locator.first(start, end)) {
      ballot.stamped++;
      return;
    }
    const voted = this.vote(bytes, start, Math.min(end, start + LINE_START));
    if (voted || (end > start && !isBlank(bytes[start]))) ballot.unstamped++;
  }

  /** Returns whether the line has a doubtful stamp anywhere. */
  private vote(bytes: Buffer, start: number, end: number): boolean {
    const line = bytes.toString('latin1', start, end);
    if (LONE_NUMBER.test(line)) {
      this.count({ form: 'number', place: 0, before: '', text: line, after: '' }, undefined);
      return true;
    }
    let voted = false;
    for (const place of [...FIELDS, ...labelsIn(line)]) {
      const sighting = this.sight(bytes, start, end, place);
      if (!sighting || !isPlausible(sighting)) continue;
      this.count(sighting, sighting.form === 'number' ? this.reader('number').resolver.stamp.seconds : undefined);
      voted = true;
    }
    return voted;
  }

  /** What stands at a place of a line, in the first form that it has the shape of. */
  private sight(bytes: Buffer, start: number, end: number, place: SteadyPlace): Sighting | undefined {
    const at = typeof place === 'number' ? findField(bytes, start, end, place) : steadyFinder(place)(bytes, start, end);
    if (at < 0) return undefined;
    const cut = (from: number, to: number): string => bytes.toString('latin1', from, to);
    for (const form of TEXT_FORMS) {
      const stop = this.reader(form).match(bytes, at);
      if (stop >= 0) return { form, place, before: cut(start, at), text: cut(at, stop), after: cut(stop, end) };
    }
    return undefined;
  }

  private count(sighting: Sighting, seconds: number | undefined): void {
    this.ballot.votesFor(sighting)?.add(sighting, this.line, seconds);
  }

  /** Past the sample, only the dates at the chosen place matter. */
  private follow(bytes: Buffer): void {
    const { lines } = this;
    const winner = this.ballot.winner();
    const find = winner?.form === 'numeric' ? steadyFinder(winner.place) : undefined;
    const reader = this.reader('numeric');
    while (lines.advance()) {
      this.line++;
      const at = find ? find(bytes, lines.start, lines.end) : -1;
      const stop = at < 0 ? -1 : reader.match(bytes, at);
      if (stop >= 0) winner?.evidence.add(bytes.toString('latin1', at, stop), this.line);
    }
  }
}
