import { once } from '../../base/cache.js';
import { isNumeric, type Layout } from '../../layout/layout.js';
import { hasClock, type Token } from '../../layout/tokens.js';
import { halvesOf } from '../../layout/traits.js';
import { type Pace, paceOf } from './pace.js';
import type { Printer } from './print-parts.js';

/** Makes the printer of a layout, or of `only` one of its tokens. */
export type Compile = (layout: Layout, only?: Token) => Printer;

/** A layout, compiled for writing. */
export class Form {
  readonly print: Printer;
  /** The forms of its date and of its time, if it has those apart. */
  readonly halves: () => Form[] | undefined;
  /** Its tokens one by one, each with how its text follows the time. */
  readonly parts: () => { readonly print: Printer; readonly pace: Pace }[];
  /** It is written as a bare number. */
  readonly numeric: boolean;
  /** It has no time of day, so a date that came without one must keep its day. */
  readonly dateOnly: boolean;

  constructor(layout: Layout, compile: Compile) {
    this.print = compile(layout);
    this.halves = once(() => halvesOf(layout)?.map((half) => new Form(half, compile)));
    this.parts = once(() => layout.tokens.map((token) => ({ print: compile(layout, token), pace: paceOf(token) })));
    this.numeric = isNumeric(layout);
    this.dateOnly = !hasClock(layout.tokens);
  }
}
