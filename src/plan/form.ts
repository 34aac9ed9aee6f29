import { once } from '../base/cache.js';
import { halvesOf } from '../layout/halves.js';
import { isNumeric, type Layout } from '../layout/layout.js';
import { hasClock } from '../layout/tokens.js';
import type { Printer } from './printer.js';

/** A layout, compiled for writing. */
export class Form {
  readonly print: Printer;
  /** The printers of its date and of its time, if it has those apart. */
  readonly halves: () => Printer[] | undefined;
  /** It is written as a bare number. */
  readonly numeric: boolean;
  /** It has no time of day, so a date that came without one must keep its day. */
  readonly dateOnly: boolean;

  constructor(layout: Layout, compile: (layout: Layout) => Printer) {
    this.print = compile(layout);
    this.halves = once(() => halvesOf(layout)?.map(compile));
    this.numeric = isNumeric(layout);
    this.dateOnly = !hasClock(layout.tokens);
  }
}
