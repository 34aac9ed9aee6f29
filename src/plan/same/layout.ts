// Turns the pieces of one stamp into the layout that writes other times in the same way.
import { COLON, ZERO } from '../../bytes/ascii.js';
import { ByteBuffer } from '../../bytes/byte-buffer.js';
import type { Layout } from '../../layout/layout.js';
import type { Locale } from '../../layout/locale/locale.js';
import {
  type EpochToken,
  fieldOf,
  fraction,
  type NameToken,
  name,
  plain,
  sequence,
  type Token,
  zone,
} from '../../layout/tokens.js';
import { epochWriter, placesFor } from '../epochs.js';
import type { Reader } from '../read/reader.js';
import type { Printer } from '../write/print-parts.js';
import type { Habits, Recall } from './habits.js';
import { namesLike } from './names.js';
import { Padding } from './padding.js';
import { isFixedText, type Original, type Piece } from './pieces.js';
import { type Parts, zoneLike } from './zones.js';

/** A layout in which some tokens only hold the place of a printer, whose text follows the time as theirs would. */
interface StampLayout extends Layout {
  readonly printers: ReadonlyMap<Token, Printer>;
  /** Equal for layouts that write alike. */
  readonly key: string;
  /** The same stamp with another time of day might have given another layout. */
  readonly goesByClock: boolean;
}

interface LayoutContext {
  readonly original: Original;
  readonly habits: Habits;
  /** Makes one printer of tokens and printers. */
  join(parts: Parts, locale: Locale): Printer;
}

export class LayoutBuilder {
  private readonly source: Layout;
  private readonly recall: Recall;
  private readonly padding: Padding;
  private readonly tokens: Token[] = [];
  private readonly printers = new Map<Token, Printer>();
  private readonly names: Partial<Locale['names']> = {};
  /** What tells the printers apart. */
  private readonly marks: string[] = [];

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly reader: Reader,
    private readonly context: LayoutContext,
  ) {
    const look = pieces.map(lookOf).join('');
    this.source = reader.formats[reader.matched].layout;
    this.recall = (habit, shows) => context.habits.recall(`${look} ${habit}`, shows);
    this.padding = new Padding(pieces, this.recall, this.source.name !== 'auto');
  }

  build(): StampLayout {
    const { tokens, printers, source } = this;
    for (const index of this.pieces.keys()) this.add(index);
    const names = { ...source.locale.names, ...this.names };
    const locale = { ...source.locale, names, standaloneNames: names };
    const key = JSON.stringify([tokens, this.names, this.marks, locale.tag]);
    return { name: 'same', locale, tokens, printers, key, goesByClock: this.padding.goesByClock, reading: () => [] };
  }

  private add(index: number): void {
    const { pieces, tokens } = this;
    const piece = pieces[index];
    const { token, text } = piece;
    const colons = pieces.some((other) => isFixedText(other.token) && other.text === ':');
    const zoneParts = zoneLike(pieces, index, colons || pieces.some((other) => other.text === '-'));
    if (zoneParts) this.addZone(piece, zoneParts);
    else if (token.kind === 'number') this.addNumber(index);
    else if (token.kind === 'name') this.addName(token, text);
    else if (token.kind === 'ordinal') this.addOrdinal(token, piece);
    else if (token.kind === 'fraction') {
      tokens.push(fraction(text.length - token.separator.length, { separator: token.separator }));
    } else if (token.kind === 'epoch') {
      const written = epochLike(token, text, this.reader.resolver.fields.digits);
      if (typeof written === 'function') this.addPrinter(token, piece, written);
      else tokens.push(written);
    } else if (/\d/.test(text))
      this.addPrinter({ kind: 'literal', text: '' }, piece, this.context.original.copier(piece));
    else tokens.push(...sequence(this.padding.takesSpace(index + 1) ? text.slice(0, -1) : text));
  }

  private addPrinter(standIn: Token, { text, from }: Piece, printer: Printer): void {
    const token = { ...standIn };
    this.tokens.push(token);
    this.printers.set(token, printer);
    this.marks.push(`${from} ${text.replace(/\d/g, '0')}`);
  }

  /** Where the zone stays the same, so does its name: `GMT` does not become `UTC`. */
  private addZone(piece: Piece, parts: Parts): void {
    const { original, join } = this.context;
    const copy = original.copier(piece);
    const write = join(parts, this.source.locale);
    this.addPrinter(zone(), piece, (out, time) => (time.offset === original.offset ? copy : write)(out, time));
  }

  private addNumber(index: number): void {
    const token = this.padding.tokenAt(index);
    this.tokens.push(token);
    if (token.field.startsWith('hour') && !this.pieces.some((piece) => fieldOf(piece.token) === 'minute')) {
      this.addPrinter(plain('minute'), this.pieces[index], writeMinutesIfAny);
    }
  }

  private addName(token: NameToken, text: string): void {
    const { pieces, source } = this;
    const wordy = pieces.some((piece) => piece.token.kind === 'ordinal' || /day$/i.test(piece.text));
    const usual = source.name === 'auto' ? (wordy ? 'long' : 'short') : token.style;
    const words = namesLike(token, text, source.locale, this.recall, usual);
    this.names[token.of] = { long: words, short: words };
    this.tokens.push(name(token.of));
  }

  private addOrdinal(token: Token, piece: Piece): void {
    if (piece.text === piece.text.toLowerCase()) {
      this.tokens.push(token);
      return;
    }
    const write = this.context.join([token], this.source.locale);
    this.addPrinter(token, piece, (out, time) => {
      const start = out.length;
      write(out, time);
      const suffix = out.contents(start);
      suffix.write(
        suffix.toString('latin1').replace(/[a-z]+/, (letters) => letters.toUpperCase()),
        'latin1',
      );
    });
  }
}

/** A piece's share in telling one layout from another, whatever the padding, the names and the zone. */
function lookOf({ token, text }: Piece): string {
  if (token.kind === 'number') return `<${token.field}>`;
  if (token.kind === 'name') return `<${token.of} name>`;
  return isFixedText(token) ? text.replace(/ +/g, ' ').replace(/\d+/g, '0') : '';
}

/** `2pm` in a zone that is half an hour off has to become `7:30pm`. */
const writeMinutesIfAny: Printer = (out, { secondOfDay }) => {
  const minutes = Math.floor(secondOfDay / 60) % 60;
  if (minutes === 0) return;
  out.push(COLON);
  out.appendNumber(minutes, 2, ZERO);
};

const scratch = new ByteBuffer();

/** What writes a count in the unit, and with the decimals, of `text`. `digits` is the stamp's count of fraction digits. */
function epochLike(token: EpochToken, text: string, digits: number): Token | Printer {
  const [, whole, mark = '.', fraction = '', exponent] = /^[+-]?(\d+)(?:([.,])(\d+))?(?:e(.+))?$/i.exec(text) ?? [];
  if (whole === undefined || token.origin === 'excel' || token.origin === 'tai64n' || (token.unit ?? 1) > 1)
    return token;
  const places = placesFor(token.places, whole.length + Number(exponent ?? 0));
  const decimals = exponent === undefined ? fraction.length : Math.max(digits - places, 0);
  if (decimals === 0) return { ...token, places };

  const exact = Math.min(places + decimals, 9);
  const write = epochWriter({ ...token, places: exact, unit: 1 });
  return (out, time) => {
    scratch.length = 0;
    write(scratch, time);
    const count = scratch.contents().toString('latin1') + '0'.repeat(places + decimals - exact);
    const figures = count.replace(/\d+/, (all) => all.padStart(decimals + 1, '0'));
    out.appendAscii(figures.slice(0, -decimals) + mark + figures.slice(-decimals));
  };
}
