import { once } from '../../base/cache.js';
import type { ByteSet } from '../../bytes/ascii.js';
import type { Charset } from '../../bytes/charset.js';
import { DIRECTION_STARTS, skipDirectionMarks } from '../../bytes/invisible.js';
import type { Layout, Setting } from '../../layout/layout.js';
import { ALONE_END, ALONE_START, WORD_END } from '../../layout/reading/surroundings.js';
import { scan, sequence, type Token } from '../../layout/tokens.js';
import type { Fields } from '../fields.js';
import { perLayout } from '../per-layout.js';
import { type Anchors, findAnchors } from './anchors.js';
import { firstBytes } from './first-bytes.js';
import { LazyParser, type Step } from './parser.js';
import { Spelling } from './spelling.js';

/** A value may have direction marks at its ends, as well as inside. */
const CLOSING_MARKS = scan(skipDirectionMarks, undefined, 'invisible');

/** A layout, compiled for reading in one setting and one charset. */
export class ParsePlan extends LazyParser {
  /** The bytes that a match can start with. */
  readonly first: ByteSet;
  /** It opens with an epoch, so that a match may be any number at all. */
  readonly bareNumber: boolean;
  readonly anchors: () => Anchors;
  private readonly tracer: LazyParser;

  constructor(
    readonly layout: Layout,
    setting: Setting,
    charset: Charset,
  ) {
    const spelling = new Spelling(layout.locale, charset);
    const reading = layout.reading(setting);
    const bareNumber = reading[0].kind === 'epoch';
    const tokens = setting === 'text' ? inFreeText(layout, reading, bareNumber) : [...reading, CLOSING_MARKS];
    super(tokens, { spelling, setting, tracing: false });
    this.bareNumber = bareNumber;
    this.first = firstBytes(tokens, spelling) ?? new Uint8Array(256).fill(1);
    if (setting === 'value') for (const byte of DIRECTION_STARTS) this.first[byte] = 1;
    this.anchors = once(() => ({ first: this.first, ...findAnchors(reading, spelling, layout.anchors) }));
    this.tracer = new LazyParser(tokens, { spelling, setting, tracing: true });
  }

  /** The tokens that a match goes through, which tell the concrete layout of a stamp that a grammar read. */
  trace(bytes: Uint8Array, start: number, fields: Fields): Step[] {
    const steps: Step[] = [];
    return this.tracer.parse(bytes, start, fields, steps) < 0 ? [] : steps;
  }
}

function inFreeText({ tail = [], origin }: Layout, reading: readonly Token[], bareNumber: boolean): Token[] {
  // A count from a near origin opens its line, where a minus can only be its sign.
  const start = origin === 'near' ? [] : ALONE_START;
  return sequence(bareNumber ? [start, reading, tail, ALONE_END] : [reading, tail], WORD_END);
}

const plans = perLayout<ParsePlan>();

export function parsePlan(layout: Layout, setting: Setting, charset: Charset): ParsePlan {
  return plans(layout, `${setting} ${charset.name}`, () => new ParsePlan(layout, setting, charset));
}
