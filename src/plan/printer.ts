// Generates the function that writes one layout. In that code `t` is the local time, `date` its date, and `v` a view
// of the output with `o` the position in it. Parts of fixed width are stored inline; the rest go through `out`.
import { COLON, MINUS, PLUS } from '../bytes/ascii.js';
import type { ByteBuffer } from '../bytes/byte-buffer.js';
import { type Charset, spell } from '../bytes/charset.js';
import type { Layout } from '../layout/layout.js';
import { namesToWrite } from '../layout/locale.js';
import type { Field, FractionToken, NameToken, NumberToken, OffsetToken, Token, ZoneToken } from '../layout/tokens.js';
import { HOUR, ISO_WEEKS, type WeekRule, weekOf, weekYearOf } from '../time/calendar.js';
import { js, Program, type Source } from './code.js';
import { epochWriter } from './epochs.js';
import { MONDAY_WEEKS, POWERS_OF_TEN, SUNDAY_WEEKS } from './fields.js';
import type { LocalTime } from './local-time.js';
import { perLayout } from './per-layout.js';
import { relativeWriter } from './relative.js';

/** Appends a time to `out`. */
export type Printer = (out: ByteBuffer, time: LocalTime) => void;

/** `00` to `99`, each as the 16-bit word that stores its two digits. */
const PAIRS = Uint16Array.from({ length: 100 }, (_, n) => 0x3030 + Math.floor(n / 10) + ((n % 10) << 8));
const HOURS = js`(t.secondOfDay / 3600 | 0)`;

const printers = perLayout<Printer>();

export function printerOf(layout: Layout, charset: Charset): Printer {
  return printers(layout, charset.name, () => new PrinterGenerator(layout, charset).generate());
}

class PrinterGenerator {
  private readonly program = new Program();
  private readonly layout: Layout;
  private readonly charset: Charset;
  /** Bytes that the inline stores need. */
  private room = 0;

  constructor(layout: Layout, charset: Charset) {
    this.layout = layout;
    this.charset = charset;
  }

  generate(): Printer {
    const body = this.layout.tokens.map((token) => this.token(token));
    return this.program.compile(js`function print(out, t) {
      const date = t.date, room = ${this.room};
      out.reserve(room);
      let v = out.view, o = out.length, n = 0;
      ${body}
      out.length = o;
    }`);
  }

  private token(token: Token): Source {
    const { program, layout, charset } = this;
    const call = (write: Printer): Source => this.throughOut(js`${program.refer(write)}(out, t);`);
    switch (token.kind) {
      case 'literal':
        return this.literal(spell(charset, token.text));
      case 'number':
        return this.number(token);
      case 'name':
        return this.name(token);
      case 'ordinal': {
        const suffixes = Array.from({ length: 200 }, (_, n) => layout.locale.ordinalSuffix(n, token.field));
        return js`n = ${this.value(token.field)}; ${this.lookUp(suffixes, js`n < 100 ? n : 100 + n % 100`)}`;
      }
      case 'fraction':
        return this.fraction(token);
      case 'offset':
        return token.zulu
          ? js`if (t.offset === 0) { ${this.literal(Buffer.from('Z'))} } else { ${call(offsetWriter(token))} }`
          : call(offsetWriter(token));
      case 'zone':
        return call(zoneWriter(token));
      case 'epoch':
        return call(epochWriter(token));
      case 'relative':
        return call(relativeWriter(layout.locale.tag, token.short, charset));
      default:
        throw new Error(`a ${token.kind} token cannot be written`);
    }
  }

  private throughOut(code: Source): Source {
    return js`out.length = o; ${code} out.reserve(room); v = out.view; o = out.length;`;
  }

  private advance(count: number): Source {
    this.room += count;
    return js`o += ${count};`;
  }

  private literal(bytes: Uint8Array): Source {
    const words = Buffer.concat([bytes], (bytes.length + 3) & ~3);
    const stores = Array.from(
      { length: words.length / 4 },
      (_, i) => js`v.setInt32(o + ${i * 4}, ${words.readInt32LE(i * 4)}, true);`,
    );
    return js`${stores} ${this.advance(bytes.length)}`;
  }

  private pair(value: Source): Source {
    return js`v.setUint16(o, ${this.program.refer(PAIRS)}[${value}], true); ${this.advance(2)}`;
  }

  private number({ field, width, pad }: NumberToken): Source {
    const value = js`n = ${this.value(field)};`;
    if (pad === '0' && width === 4 && field === 'year')
      return js`${value} ${this.pair(js`n / 100 | 0`)} ${this.pair(js`n % 100`)}`;
    if (pad === '0' && width === 2 && !/^(year|eraYear|dayOfYear|isoYear|localeYear)$/.test(field)) {
      return js`${value} ${this.pair(js`n`)}`;
    }
    const padding = pad === '' ? js`` : js`, ${width}, ${pad.charCodeAt(0)}`;
    return js`${value} ${this.throughOut(js`if (n < 0) out.push(${MINUS}); out.appendNumber(Math.abs(n)${padding});`)}`;
  }

  private value(field: Field): Source {
    const { program } = this;
    const { weeks } = this.layout.locale;
    const weekYear = (rule: WeekRule): Source => js`${program.refer(weekYearOf)}(date, ${program.refer(rule)})`;
    const week = (rule: WeekRule, year: Source): Source =>
      js`${program.refer(weekOf)}(date, ${year}, ${program.refer(rule)})`;
    const values: Record<Field, () => Source> = {
      year: () => js`date.year`,
      shortYear: () => js`date.year % 100`,
      century: () => js`date.year / 100 | 0`,
      eraYear: () => js`date.year || 1`,
      quarter: () => js`(date.month + 2) / 3 | 0`,
      month: () => js`date.month`,
      day: () => js`date.day`,
      dayOfYear: () => js`date.dayOfYear`,
      hour: () => HOURS,
      hour12: () => js`${HOURS} % 12 || 12`,
      hour11: () => js`${HOURS} % 12`,
      hour24: () => js`${HOURS} || 24`,
      minute: () => js`(t.secondOfDay / 60 | 0) % 60`,
      second: () => js`t.secondOfDay % 60`,
      millisecond: () => js`t.nanos / 1000000 | 0`,
      weekday: () => js`date.weekday`,
      isoWeekday: () => js`date.weekday || 7`,
      localeWeekday: () => js`(date.weekday + ${7 - weeks.firstDay}) % 7`,
      isoWeek: () => week(ISO_WEEKS, weekYear(ISO_WEEKS)),
      isoYear: () => weekYear(ISO_WEEKS),
      shortIsoYear: () => js`Math.abs(${weekYear(ISO_WEEKS)}) % 100`,
      localeWeek: () => week(weeks, weekYear(weeks)),
      localeYear: () => weekYear(weeks),
      shortLocaleYear: () => js`Math.abs(${weekYear(weeks)}) % 100`,
      sundayWeek: () => week(SUNDAY_WEEKS, js`date.year`),
      mondayWeek: () => week(MONDAY_WEEKS, js`date.year`),
    };
    return values[field]();
  }

  private name(token: NameToken): Source {
    const { tokens, locale } = this.layout;
    const besideDay = tokens.some((other) => other.kind === 'number' && other.field === 'day');
    const index = {
      month: js`date.month - 1`,
      weekday: js`date.weekday`,
      meridiem: js`t.secondOfDay < ${12 * HOUR} ? 0 : 1`,
      era: js`date.year > 0 ? 1 : 0`,
    }[token.of];
    return this.lookUp(namesToWrite(token, locale, besideDay), index);
  }

  private lookUp(words: string[], index: Source): Source {
    const spelt = words.map((word) => spell(this.charset, word));
    const { length } = spelt[0];
    if (length > 4 || spelt.some((bytes) => bytes.length !== length)) {
      return this.throughOut(js`out.append(${this.program.refer(spelt)}[${index}]);`);
    }
    const packed = Int32Array.from(spelt, (bytes) => Buffer.concat([bytes], 4).readInt32LE());
    return js`v.setInt32(o, ${this.program.refer(packed)}[${index}], true); ${this.advance(length)}`;
  }

  /** Stores all nine digits, and then keeps as many as are wanted. */
  private fraction({ separator, digits, trim }: FractionToken): Source {
    const mark = this.literal(Buffer.from(separator));
    const nine = js`v.setUint8(o, 48 + (t.nanos / ${POWERS_OF_TEN[8]} | 0)); ${this.advance(1)}
      ${[6, 4, 2, 0].map((power) => this.pair(js`(t.nanos / ${POWERS_OF_TEN[power]} | 0) % 100`))}`;
    if (digits === 'input') return js`if (t.digits > 0) { ${mark} ${nine} o -= 9 - t.digits; }`;

    const beyond = this.literal(Buffer.alloc(Math.max(digits - 9, 0), '0'));
    const whole = js`${mark} ${nine} ${beyond} o -= ${Math.max(9 - digits, 0)};`;
    if (!trim) return whole;
    const trimmed = js`${whole} while (v.getUint8(o - 1) === 48) o--;`;
    const zero = separator === '' ? this.literal(Buffer.from('0')) : js``;
    return js`if (t.nanos >= ${POWERS_OF_TEN[Math.max(9 - digits, 0)]}) { ${trimmed} } else { ${zero} }`;
  }
}

function offsetWriter({ precision, colons, unpadded }: OffsetToken): Printer {
  return (out, { offset }) => {
    const size = Math.abs(offset);
    const needed = size % 60 !== 0 ? 'seconds' : size % HOUR !== 0 ? 'minutes' : 'hours';
    const shown = precision === 'needed' ? needed : precision;
    out.push(offset < 0 ? MINUS : PLUS);
    out.appendNumber((size / HOUR) | 0, unpadded ? 1 : 2);
    if (shown === 'hours') return;
    if (colons) out.push(COLON);
    out.appendNumber(((size / 60) | 0) % 60, 2);
    if (shown === 'minutes') return;
    if (colons) out.push(COLON);
    out.appendNumber(size % 60, 2);
  };
}

function zoneWriter({ style, letterCase }: ZoneToken): Printer {
  return (out, { abbreviation, zoneName }) => {
    const text = style === 'name' ? zoneName : abbreviation;
    out.appendAscii(letterCase === 'upper' ? text.toUpperCase() : letterCase === 'lower' ? text.toLowerCase() : text);
  };
}
