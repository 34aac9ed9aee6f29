import { LF, QUOTE, trimEnd, trimStart } from '../../bytes/ascii.js';
import { bridgeStart } from '../../plan/bridge.js';
import type { Cutter } from '../cutter.js';
import type { LaneMemory } from '../kernel/memory.js';
import type { Example } from '../sample.js';
import { AnchorSearch } from '../text/anchor-search.js';
import type { FreeValue, Syntax } from './syntax.js';

/** Converts the stamps inside the values of records, such as a container's messages. */
export class ProseSearch {
  readonly text: AnchorSearch;
  private readonly bytes: Buffer;
  private readonly rules: NonNullable<Syntax['prose']>;

  constructor(memory: LaneMemory, cutter: Cutter, rules: NonNullable<Syntax['prose']>) {
    this.text = new AnchorSearch(memory, cutter, rules.readers, { firstOnly: false, wholeLines: false });
    this.bytes = memory.bytes;
    this.rules = rules;
  }

  /** Whether a stamp was found by this search, and not as a whole value. */
  found({ reader }: Example): boolean {
    return reader === this.rules.readers.anywhere;
  }

  /** `start..end` is a value without its quotes. Returns false if a stamp in it has no stencil. */
  search(start: number, end: number, timed: boolean): boolean {
    const { bytes } = this;
    // Where values are searched together, a match may reach in from the one before.
    if (!this.rules.alone) return bridgeStart(bytes, start - 1) < 0 && this.text.search(start, start, end, timed);
    const last = trimEnd(bytes, start, end);
    const first = trimStart(bytes, start, last);
    const next = bytes[last];
    bytes[last] = LF;
    const done = this.text.search(first, first, last, timed);
    bytes[last] = next;
    return done;
  }

  learn(example: Example, value: FreeValue): boolean {
    const { bytes, rules } = this;
    const template = example.output?.template ?? '';
    // One stencil serves for a record's first such stamp and its later ones, and only the first moves the clock.
    if (example.yearless && !example.movesClock) return false;
    if ([...rules.specials].some((special) => template.includes(special))) return false;
    const last = trimEnd(bytes, value.start, bytes[value.start] === QUOTE ? value.end - 1 : value.end);
    const next = bytes[last];
    if (rules.alone) bytes[last] = LF;
    const covered = this.text.learn(example, value.start, last);
    bytes[last] = next;
    return covered;
  }
}
