import { trimEnd, trimStart } from '../../../bytes/ascii.js';
import { isBlankValue } from '../../../locate/blank.js';
import type { JsonLocator, JsonValue } from '../../../locate/json/locator.js';
import type { Reader } from '../../../plan/read/reader.js';
import type { Editor } from '../editor.js';
import type { JoinedPlace } from '../places/place.js';
import type { JsonFields, Occurrences } from './fields.js';

export const isString = ({ kind }: JsonValue): boolean => kind === 'string' || kind === 'escaped';

/** Reads the values of the current record, and finds those that another depends on. */
export class JsonValues {
  /** What `select` found: a value without the quotes and outer spaces that a string keeps. */
  start = 0;
  end = 0;

  constructor(
    private readonly editor: Editor,
    private readonly locator: JsonLocator,
  ) {}

  /** Returns whether the value is not blank. */
  select(value: JsonValue): boolean {
    const { bytes } = this.editor;
    const quoted = isString(value);
    this.end = quoted ? trimEnd(bytes, value.start + 1, value.end - 1) : value.end;
    this.start = quoted ? trimStart(bytes, value.start + 1, this.end) : value.start;
    return !isBlankValue(bytes, this.start, this.end);
  }

  /** Whether a reader finds the shape of a stamp in the value that was selected last. */
  match(value: JsonValue, reader: Reader): boolean {
    if (value.kind === 'escaped') return reader.matchText(this.textOf(value));
    return reader.matchWhole(this.editor.bytes, this.start, this.end);
  }

  textOf(value: JsonValue): string {
    return this.locator.text(value).trim();
  }

  /** Fills in the occurrences of the watched fields from the locator's first `count` values. */
  index(fields: JsonFields, count: number): void {
    for (const occurrences of fields.watched.values()) occurrences.clear();
    for (let i = 0; i < count; i++) {
      const value = this.locator.values[i];
      const { occurrences } = fields.of(value.path);
      if (occurrences?.has(value.element) === false) occurrences.set(value.element, value);
    }
  }

  /** The occurrence that a value goes by: the one in its own element, or else in the nearest that encloses that. */
  nearest(occurrences: Occurrences, value: JsonValue): JsonValue | undefined {
    let { element } = value;
    while (element >= 0 && !occurrences.has(element)) element = this.locator.outerElements?.get(element) ?? -1;
    return occurrences.get(element);
  }

  /** Gives a joined place the texts of its parts. */
  gather({ value: joined }: JoinedPlace<Occurrences>, parts: readonly (JsonValue | undefined)[]): void {
    const { bytes, job } = this.editor;
    joined.clear();
    for (const part of parts) {
      const text = part?.kind === 'escaped' && job.charset.encode(this.textOf(part));
      if (text) joined.add(text, 0, text.length);
      else if (part && this.select(part)) joined.add(bytes, this.start, this.end);
      else joined.add(bytes, 0, 0);
    }
  }
}
