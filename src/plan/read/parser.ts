// Generates the function that reads one layout. In that code `b` is the bytes, `p` the position, `f` the fields,
// and `has` says which of them were read. A token that does not match breaks out of the block that it stands in.
import { isDigit, SPACE, skipSpaces } from '../../bytes/ascii.js';
import { INVISIBLE_START_BYTES, INVISIBLE_STARTS, skipColouredSpaces, skipInvisible } from '../../bytes/invisible.js';
import type { Setting } from '../../layout/layout.js';
import {
  type Field,
  type FractionToken,
  type NameToken,
  type NumberToken,
  type OffsetToken,
  type ScanToken,
  scan,
  type Token,
} from '../../layout/tokens.js';
import { ISO_WEEKS, type WeekRule } from '../../time/calendar.js';
import { type Code, js, Program } from '../code.js';
import { epochReader } from '../epochs.js';
import { type Fields, Has, MONDAY_WEEKS, POWERS_OF_TEN, SUNDAY_WEEKS } from '../fields.js';
import { firstBytes } from './first-bytes.js';
import { longestName, type NameTrie, type Spelling, TRIE_ROOT, TRIE_VALUE } from './spelling.js';
import { digitAt, tellsDigits, watchDate, watchRange } from './watched-digits.js';
import { Allow, readOffset, readZoneWord, Words } from './zone.js';

/** A token that matched, and where it ended. */
export type Step = readonly [token: Token, end: number];

/**
 * Reads a stamp that starts at a position, and returns its end or -1. It has no limit: the caller sees to it that a
 * line end or a zero byte comes before the bytes run out. A tracing parser also fills `steps`.
 */
export type Parser = (bytes: Uint8Array, start: number, fields: Fields, steps?: Step[]) => number;

/** An option with more tokens than this is a function of its own. */
const MOST_INLINE_TOKENS = 8;

/** Takes the tokens of a list off a count, those in choices and look aheads too, and stops once that is below zero. */
function countDown(tokens: readonly Token[], count: number): number {
  let left = count;
  for (const token of tokens) {
    if (left < 0) break;
    if (token.kind === 'choice') for (const option of token.options) left = countDown(option, left);
    else if (token.kind === 'not') left = countDown(token.tokens, left);
    // A name's trie takes long to build, and most inputs never get to it.
    else left = token.kind === 'name' ? -1 : left - 1;
  }
  return left;
}

/** What a trace has for the colours and direction marks that may stand before any token that takes text. */
const INVISIBLE = scan(skipInvisible, undefined, 'invisible');

const takesText = (token: Token): boolean =>
  token.kind === 'scan' ? token.first !== undefined : !/^(choice|not|ordinal)$/.test(token.kind);

/**
 * A parser that is generated when it is first called. A grammar has far more branches than any one input takes,
 * so this keeps start-up short and the functions that do run small.
 */
export class LazyParser {
  parse: Parser;

  /** A `nested` parser adds to what `fields.has` holds. */
  constructor(tokens: readonly Token[], context: ParserContext, nested = false) {
    this.parse = (bytes, start, fields, steps) => {
      this.parse = new ParserGenerator(context).generate(tokens, nested);
      return this.parse(bytes, start, fields, steps);
    };
  }
}

interface ParserContext {
  readonly spelling: Spelling;
  readonly setting: Setting;
  readonly tracing: boolean;
  /** Inside a look ahead nothing is stored, so that it cannot spoil what was read before. */
  readonly peeking?: boolean;
}

class ParserGenerator {
  private readonly program = new Program();
  private stores: Record<Field, Store> | undefined;

  constructor(private context: ParserContext) {}

  generate(tokens: readonly Token[], nested: boolean): Parser {
    const body = this.sequence(tokens, js`return -1;`);
    return this.program.compile(js`function parse(b, p, f, steps) {
      let has = ${nested ? js`f.has` : js`0`}, v = 0, d = 0, q = 0;
      ${nested ? js`` : js`f.start = p;`}
      ${body}
      f.has = has;
      return p;
    }`);
  }

  private sequence(tokens: readonly Token[], fail: Code): Code[] {
    return tokens.map((token, i) => {
      const code = this.token(token, tokens[i + 1], fail);
      if (token.kind === 'choice') return code;
      return js`${takesText(token) ? this.passInvisible() : js``} ${code} ${this.step(token)}`;
    });
  }

  /** The byte so far after the position. Only a test that goes `byValue` ties the fast lane to one digit there. */
  private byte(offset = 0, byValue = false): Code {
    const at = offset === 0 ? js`p` : js`p + ${offset}`;
    return this.context.tracing && !byValue ? js`${this.program.refer(digitAt)}(b, ${at})` : js`b[${at}]`;
  }

  private step(token: Token): Code {
    return this.context.tracing ? js`steps.push([${this.program.refer(token)}, p]);` : js``;
  }

  private passInvisible(): Code {
    const [starts, skip] = [this.program.refer(INVISIBLE_STARTS), this.program.refer(skipInvisible)];
    return js`if (${starts}[${this.byte()}] && (q = ${skip}(b, p)) > p) { p = q; has |= ${Has.INVISIBLE}; ${this.step(INVISIBLE)} }`;
  }

  private token(token: Token, next: Token | undefined, fail: Code): Code {
    const call = (read: unknown, more = js``): Code =>
      js`p = ${this.program.refer(read)}(b, p${more}); if (p < 0) ${fail}`;
    switch (token.kind) {
      case 'literal':
        return this.literal(token.text, fail);
      case 'spaces':
        return this.spaces(fail);
      case 'number':
        return this.number(token, fail);
      case 'name':
        return js`${this.name(this.context.spelling.names(token, next), fail)} ${this.store(NAME_STORES[token.of])}`;
      case 'ordinal':
        return this.name(this.context.spelling.ordinalSuffixes(), fail);
      case 'fraction':
        return this.fraction(token, fail);
      case 'offset':
        return js`${this.showDate()} ${call(readOffset, js`, f, ${this.allowance(token)} | (has & ${Has.YEAR} ? ${Allow.DATED} : 0)`)} has |= ${Has.OFFSET};`;
      case 'zone':
        return js`${this.showDate()} ${call(readZoneWord, js`, f, ${Words[token.words ?? 'any']}`)} has |= ${Has.ZONE};`;
      case 'epoch': {
        const guessed = typeof token.places === 'number' ? 0 : Has.GUESSED_UNIT;
        const bits = Has.FRACTION | guessed | (token.origin === 'excel' ? Has.SERIAL : Has.EPOCH);
        return js`${call(epochReader(token, this.context.setting === 'value'), js`, f`)} has |= ${bits};`;
      }
      case 'scan':
        return this.scan(token, fail);
      case 'choice':
        return this.attempts(token.options, (done) => js`break ${done};`, fail);
      case 'not':
        return this.lookAhead(token.tokens, fail);
      case 'relative':
        return fail;
    }
  }

  private scan({ scan: read, usesFields }: ScanToken, fail: Code): Code {
    const [name, charset] = [this.program.refer(read), this.program.refer(this.context.spelling.charset)];
    return usesFields
      ? js`${this.showDate()} f.has = has; p = ${name}(b, p, ${charset}, f); if (p < 0) ${fail} has = f.has;`
      : js`p = ${name}(b, p, ${charset}); if (p < 0) ${fail}`;
  }

  /** Goes before any code that is given the fields, and so may go by the date that has been read. */
  private showDate(): Code {
    return this.context.tracing ? js`${this.program.refer(watchDate)}(b, f.start, steps);` : js``;
  }

  private store(code: Code): Code {
    return this.context.peeking ? js`` : code;
  }

  /** Tries each option from the same place. `matched` follows the first that matches, and `otherwise` if none does. */
  private attempts(options: readonly (readonly Token[])[], matched: (done: Code) => Code, otherwise: Code): Code {
    const id = this.program.unique();
    const save = this.context.tracing ? js`, steps${id} = steps.length` : js``;
    const restore = js`p = p${id}; has = has${id}; ${this.context.tracing ? js`steps.length = steps${id};` : js``}`;
    const tries = options.map((option) => {
      const label = js`option${this.program.unique()}`;
      return js`${label}: { ${this.option(option, js`break ${label};`)} ${matched(js`choice${id}`)} } ${restore}`;
    });
    return js`choice${id}: { const p${id} = p, has${id} = has${save};\n${tries} ${otherwise} }`;
  }

  private option(tokens: readonly Token[], fail: Code): Code[] {
    const { program, context } = this;
    const small = countDown(tokens, MOST_INLINE_TOKENS) >= 0;
    // A call costs more than ruling it out by the first byte.
    const calls = !small || (tokens.length > 0 && /^(choice|not|scan|name|offset|zone)$/.test(tokens[0].kind));
    const first = calls ? firstBytes(tokens, context.spelling) : undefined;
    if (first) for (const byte of INVISIBLE_START_BYTES) first[byte] = 1;
    const guard = first ? js`if (${program.refer(first)}[${this.byte(0, tellsDigits(first))}] === 0) ${fail}` : js``;
    if (small) return [guard, ...this.sequence(tokens, fail)];
    const nested = program.refer(new LazyParser(tokens, context, true));
    return [guard, js`f.has = has; p = ${nested}.parse(b, p, f, steps); if (p < 0) ${fail} has = f.has;`];
  }

  private lookAhead(tokens: readonly Token[], fail: Code): Code {
    const { context } = this;
    this.context = { ...context, peeking: true };
    const code = this.attempts([tokens], () => fail, js``);
    this.context = context;
    return code;
  }

  private literal(text: string, fail: Code): Code {
    const bytes = this.context.spelling.charset.encode(text);
    if (bytes === undefined) return fail;
    const tests = [...bytes].map((byte, i) => js`if (${this.byte(i, isDigit(byte))} !== ${byte}) ${fail}`);
    return js`${tests} p += ${bytes.length};`;
  }

  /** One plain space before ASCII is settled inline. */
  private spaces(fail: Code): Code {
    return js`d = ${this.byte()};
      if (d === ${SPACE} && (${this.byte(1)} - 33) >>> 0 < 95) p++;
      else if (d !== ${SPACE} && d < 128) ${fail}
      else {
        q = ${this.program.refer(skipSpaces)}(b, p); if (q === p) ${fail}
        p = ${this.program.refer(skipColouredSpaces)}(b, q); if (p > q) has |= ${Has.INVISIBLE};
      }`;
  }

  private number({ field, digits, width, range, base }: NumberToken, fail: Code): Code {
    const [least, most] = digits ?? [width, width];
    const more = (count: number): Code =>
      count === 0 ? js`` : js`if ((d = ${this.byte()} - 48) >>> 0 <= 9) { v = v * 10 + d; p++; ${more(count - 1)} }`;
    const required = Array.from(
      { length: least },
      (_, i) => js`if ((d = ${this.byte(i)} - 48) >>> 0 > 9) ${fail} v = ${i === 0 ? js`d` : js`v * 10 + d`};`,
    );
    this.stores ??= storesOf(this.program, this.context.spelling.locale.weeks);
    const [bit, store] = this.stores[field];
    const watched = this.context.tracing && range !== undefined;
    return js`${watched ? js`q = p;` : js``} ${required} p += ${least}; ${more(most - least)}
      ${watched ? js`${this.program.refer(watchRange)}(b, q, p, v, ${this.program.refer(range)});` : js``}
      ${range ? js`if (v < ${range[0]} || v > ${range[1]}) ${fail}` : js``}
      ${base ? js`v += ${base};` : js``}
      ${this.store(js`${store} has |= ${bit};`)}`;
  }

  /** Leaves the longest name's value plus one in `v`. One of three bytes, as most are, is settled inline. */
  private name(names: NameTrie, fail: Code): Code {
    const trie = this.program.refer(names.table);
    const byte = (offset: number): Code => this.byte(offset, names.hasDigits);
    const walk = js`q = ${this.program.refer(longestName)}(${this.program.refer(names)}, b, p);`;
    return js`d = ${trie}[${trie}[${trie}[${TRIE_ROOT} + ${byte(0)}] + ${byte(1)}] + ${byte(2)}];
      v = ${trie}[d + ${TRIE_VALUE}];
      if (v !== 0 && ${trie}[d + ${byte(3)}] === 0) p += 3;
      else { ${walk} if (q === 0) ${fail} v = q & 255; p += q >> 8; }`;
  }

  private fraction({ separator, digits, exact }: FractionToken, fail: Code): Code {
    const limit = exact && digits !== 'input' ? js`q < ${digits} &&` : js``;
    return js`${this.literal(separator, fail)}
      for (v = 0, q = 0; ${limit} (d = ${this.byte()} - 48) >>> 0 <= 9; p++, q++) if (q < 9) v = v * 10 + d;
      if (q === 0) ${fail}
      if (q > 9) q = 9;
      ${this.store(js`f.nanos = v * ${this.program.refer(POWERS_OF_TEN)}[9 - q]; f.digits = q; has |= ${Has.FRACTION};`)}`;
  }

  private allowance({ precision, unpadded, wary }: OffsetToken): number {
    const seconds = precision === 'seconds' || precision === 'needed' || this.context.setting === 'value';
    return (seconds ? Allow.SECONDS : 0) | (unpadded ? Allow.SHORT_HOUR : 0) | (wary ? 0 : Allow.ANY_VALUE);
  }
}

// The code that stores a value `v` that was read in the fields.

const CENTURY = js`v + (v < 69 ? 2000 : 1900)`;

/** The `Has` bits that a number sets, and how its value is stored. */
type Store = [bits: number, code: Code];

function storesOf(program: Program, weeks: WeekRule): Record<Field, Store> {
  const week = (rule: WeekRule): Store => [Has.WEEK, js`f.week = v; f.weekRule = ${program.refer(rule)};`];
  return {
    year: [Has.YEAR, js`f.year = v;`],
    eraYear: [Has.YEAR, js`f.year = v;`],
    shortYear: [Has.YEAR | Has.SHORT_YEAR, js`f.year = ${CENTURY};`],
    century: [Has.CENTURY, js`f.century = v;`],
    quarter: [Has.QUARTER, js`f.quarter = v;`],
    month: [Has.MONTH, js`f.month = v;`],
    day: [Has.DAY, js`f.day = v;`],
    dayOfYear: [Has.DAY_OF_YEAR, js`f.dayOfYear = v;`],
    hour: [Has.HOUR, js`f.hour = v;`],
    hour12: [Has.HOUR, js`f.hour = v;`],
    hour11: [Has.HOUR, js`f.hour = v;`],
    hour24: [Has.HOUR, js`f.hour = v === 24 ? 0 : v;`],
    minute: [Has.MINUTE, js`f.minute = v;`],
    second: [Has.SECOND, js`f.second = v;`],
    millisecond: [Has.FRACTION, js`f.nanos = v * 1000000; f.digits = 3;`],
    weekday: [Has.WEEKDAY, js`f.weekday = v < 7 ? v : -1;`],
    isoWeekday: [Has.WEEKDAY, js`f.weekday = v >= 1 && v <= 7 ? v % 7 : -1;`],
    localeWeekday: [Has.WEEKDAY, js`f.weekday = v < 7 ? (v + ${weeks.firstDay}) % 7 : -1;`],
    isoWeek: week(ISO_WEEKS),
    localeWeek: week(weeks),
    sundayWeek: week(SUNDAY_WEEKS),
    mondayWeek: week(MONDAY_WEEKS),
    weekOfMonth: [0, js``],
    isoYear: [Has.WEEK_YEAR, js`f.weekYear = v;`],
    localeYear: [Has.WEEK_YEAR, js`f.weekYear = v;`],
    shortIsoYear: [Has.WEEK_YEAR | Has.SHORT_YEAR, js`f.weekYear = ${CENTURY};`],
    shortLocaleYear: [Has.WEEK_YEAR | Has.SHORT_YEAR, js`f.weekYear = ${CENTURY};`],
  };
}

const NAME_STORES: Record<NameToken['of'], Code> = {
  month: js`f.month = v; has |= ${Has.MONTH};`,
  weekday: js`f.weekday = v - 1; has |= ${Has.WEEKDAY};`,
  meridiem: js`f.meridiem = v - 1; has |= ${Has.MERIDIEM};`,
  era: js`f.era = v - 1; has |= ${Has.ERA};`,
};
