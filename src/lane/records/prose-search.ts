import { QUOTE, trimEnd, trimStart } from '../../bytes/ascii.js';
import { withRestHidden } from '../../bytes/block.js';
import { bridgeStart } from '../../plan/read/bridge.js';
import type { Cutter } from '../cutter.js';
import type { LaneMemory } from '../kernel/memory.js';
import type { Example } from '../sample.js';
import { AnchorSearch } from '../text/anchor-search.js';
import type { FreeValue, Syntax } from './syntax.js';

/** Converts the stamps inside the values of records, such as a container's messages. */
export class ProseSearch {
  readonly text: AnchorSearch;
  private readonly bytes: Buffer;

  constructor(
    memory: LaneMemory,
    cutter: Cutter,
    private readonly rules: NonNullable<Syntax['prose']>,
  ) {
    this.text = new AnchorSearch(memory, cutter, rules.readers, { firstOnly: false });
    this.bytes = memory.bytes;
  }

  /** Whether a stamp was found by this search, and not as a whole value. */
  found({ reader }: Example): boolean {
    return reader === this.rules.readers.anywhere;
  }

  /** `start..end` is a value without its quotes. Returns false if a stamp in it from `from` on has no stencil. */
  search(start: number, from: number, end: number, timed: boolean): boolean {
    const { bytes } = this;
    // Where values are searched together, a match may reach in from the one before.
    if (!this.rules.alone) return bridgeStart(bytes, start - 1) < 0 && this.text.search(start, from, end, timed);
    const last = trimEnd(bytes, start, end);
    const first = trimStart(bytes, start, last);
    return withRestHidden(bytes, first, last, () => this.text.search(first, Math.max(first, from), last, timed));
  }

  /** `opens` says that the example is the first stamp in its value. */
  learn(example: Example, value: FreeValue, opens: boolean): boolean {
    const { bytes, rules } = this;
    const template = example.output?.template ?? '';
    // One stencil serves for a record's first such stamp and its later ones, and only the first moves the clock.
    if (example.yearless && !example.movesClock) return false;
    if (this.hasSpecials(template)) return false;
    const quotes = bytes[value.start] === QUOTE ? 1 : 0;
    const last = trimEnd(bytes, value.start, value.end - quotes);
    const cover = (): boolean =>
      (opens && this.learnHead(example, value.start + quotes, last)) || this.text.learnInPlace(example);
    return rules.alone ? withRestHidden(bytes, value.start, last, cover) : cover();
  }

  /** A head also shows that its value is more than a stamp, so it must lie well inside, clear of quotes and escapes. */
  private learnHead(example: Example, start: number, end: number): boolean {
    const { bytes, rules, text } = this;
    if ((example.leads ? text.heads.leading : text.heads.following).fits(start)) return true;
    return text.learnHead(example, start, (footprint) => {
      const shown = text.heads.showRest(footprint, rules.whole, start, end) && footprint.end <= end;
      const inside = bytes.toString('latin1', start, footprint.end);
      return shown && !this.hasSpecials(inside) && (rules.alone || bridgeStart(footprint.view, start - 1) < 0);
    });
  }

  private hasSpecials(text: string): boolean {
    return [...this.rules.specials].some((special) => text.includes(special));
  }
}
