import { Cache } from '../../base/cache.js';
import { isDigit, ZERO } from '../../bytes/ascii.js';
import type { Charset } from '../../bytes/charset.js';
import type { Layout } from '../../layout/layout.js';
import type { Locale } from '../../layout/locale/locale.js';
import type { Token } from '../../layout/tokens.js';
import { UTC, type Zone } from '../../time/zone/zone.js';
import type { Reader } from '../read/reader.js';
import { type Compile, Form } from '../write/form.js';
import type { Printer } from '../write/print-parts.js';
import { generatePrinter } from '../write/printer.js';
import { Habits } from './habits.js';
import { LayoutBuilder } from './layout.js';
import { Original, piecesOf } from './pieces.js';
import type { Parts } from './zones.js';

const MOST_SHAPES = 4096;

/** A stamp's text with its digits blurred, what read it, and the form that was made for it. */
interface Template {
  readonly bytes: Uint8Array;
  readonly layout: Layout;
  readonly has: number;
  readonly form: Form;
  readonly goesByClock: boolean;
}

/** All digits are alike in a shape, but for a zero at the start of a number, which shows the padding. */
const blur = (byte: number, before: number): number =>
  isDigit(byte) && (byte !== ZERO || isDigit(before)) ? ZERO + 1 : byte;

/** For `--out same`: finds the form that writes a time as a stamp was written. Only a new shape is taken apart. */
export class SameForms {
  readonly habits = new Habits();
  private readonly original = new Original();
  /** A stamp may keep its name for its zone if that has the right offset. Not so if a named zone was asked for. */
  private readonly keepsNames: boolean;
  private readonly shapes = new Map<number, Template>();
  private readonly forms = new Cache<string, Form>(MOST_SHAPES);
  private readonly printers = new Cache<string, Printer>(MOST_SHAPES);
  /** The revision of the habits that the shapes go by. */
  private revision = 0;

  constructor(
    private readonly charset: Charset,
    zone: Zone | undefined,
  ) {
    this.keepsNames = zone === undefined || zone === UTC;
  }

  /** The form of a reader's last match. */
  formOf(reader: Reader): Form {
    const { matchBytes: bytes, matchStart: start, matchEnd: end } = reader;
    const { stamp, fields, leeway } = reader.resolver;
    const { original, shapes } = this;
    original.bytes = bytes;
    original.start = start;
    original.offset = this.keepsNames ? leeway.periodAt(stamp.zone, stamp.seconds - stamp.moved).offset : Number.NaN;

    if (this.revision !== this.habits.revision || shapes.size > MOST_SHAPES) shapes.clear();
    this.revision = this.habits.revision;
    let hash = 0;
    for (let at = start, before = 0; at < end; before = bytes[at++])
      hash = (hash * 31 + blur(bytes[at], before)) & 0x3fffffff;
    const { layout } = reader.formats[reader.matched];
    const { has } = fields;
    let shape = shapes.get(hash);
    if (shape?.layout !== layout || shape.has !== has || !fits(shape.bytes, bytes, start, end)) {
      const blurred = Uint8Array.from(bytes.subarray(start, end)).map((byte, i, all) => blur(byte, all[i - 1] ?? 0));
      shape = { bytes: blurred, layout, has, ...this.make(reader) };
      shapes.set(hash, shape);
    }
    if (shape.goesByClock) leeway.close();
    return shape.form;
  }

  private make(reader: Reader): Pick<Template, 'form' | 'goesByClock'> {
    const { original, habits, join } = this;
    const layout = new LayoutBuilder(piecesOf(reader, this.charset), reader, { original, habits, join }).build();
    const compile: Compile = ({ tokens, locale }, only) => {
      const parts = (only ? [only] : tokens).map((token) => layout.printers.get(token) ?? token);
      return join(parts, locale);
    };
    return { form: this.forms.get(layout.key, () => new Form(layout, compile)), goesByClock: layout.goesByClock };
  }

  private readonly join = (parts: Parts, locale: Locale): Printer => {
    const runs: (Token[] | Printer)[] = [];
    for (const part of parts) {
      const last = runs.at(-1);
      if (typeof part === 'function') runs.push(part);
      else if (Array.isArray(last)) last.push(part);
      else runs.push([part]);
    }
    const compile = (tokens: Token[]): Printer =>
      this.printers.get(JSON.stringify([tokens, locale.tag, locale.names]), () =>
        generatePrinter({ tokens, locale }, this.charset),
      );
    return runs
      .map((run) => (Array.isArray(run) ? compile(run) : run))
      .reduce((first, second) => (out, time) => {
        first(out, time);
        second(out, time);
      });
  };
}

function fits(shape: Uint8Array, bytes: Uint8Array, start: number, end: number): boolean {
  if (shape.length !== end - start) return false;
  for (let at = start, before = 0; at < end; before = bytes[at++]) {
    if (shape[at - start] !== blur(bytes[at], before)) return false;
  }
  return true;
}
