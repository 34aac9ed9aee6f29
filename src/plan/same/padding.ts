import { type NumberToken, type Pad, UNITS } from '../../layout/tokens.js';
import { DAY } from '../../time/calendar.js';
import type { Recall } from './habits.js';
import type { Piece } from './pieces.js';

/** The fields whose numbers may have fewer digits than their width. */
const WIDTHS: Partial<Record<NumberToken['field'], number>> = {
  month: 2,
  day: 2,
  dayOfYear: 3,
  hour: 2,
  hour11: 2,
  hour12: 2,
  hour24: 2,
  minute: 2,
  second: 2,
  millisecond: 3,
};

/** Works out how each number of a stamp is padded. */
export class Padding {
  /** Whether a number of the clock starts with a zero has made a difference. */
  goesByClock = false;
  private readonly twelveHour: boolean;

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly recall: Recall,
    /** The tokens are those of a layout that the user gave, and so know their own padding. */
    private readonly named: boolean,
  ) {
    this.twelveHour = pieces.some(({ token }) => token.kind === 'name' && token.of === 'meridiem');
  }

  /** The token that writes a number as piece `index` has it. */
  tokenAt(index: number): NumberToken {
    const token = this.pieces[index].token as NumberToken;
    const width = WIDTHS[token.field];
    const field = token.field === 'hour' && this.twelveHour ? 'hour12' : token.field;
    if (width === undefined) return { kind: 'number', field, width: this.pieces[index].text.length, pad: '0' };
    const fallback = (): Pad => (this.named ? token.pad : this.usual(index));
    return { kind: 'number', field, width, pad: this.ofClock(index, fallback) ?? this.known(index) ?? fallback() };
  }

  /** For a number of a 24-hour clock that has all its digits. Such a number settles no habit: `09` is as likely as `15`. */
  private ofClock(index: number, fallback: () => Pad): Pad | undefined {
    const { token, text } = this.pieces[index];
    const { field } = token as NumberToken;
    const ofClock = UNITS[field] < DAY && !(this.twelveHour && field.startsWith('hour'));
    if (!ofClock || text.length < (WIDTHS[field] ?? 0)) return undefined;
    const habit = this.recall<Pad>(field, undefined);
    if (habit !== undefined || fallback() === '0') return habit ?? '0';
    this.goesByClock = true;
    return text.startsWith('0') ? '0' : fallback();
  }

  /** Whether the last space before piece `index` is its padding. */
  takesSpace(index: number): boolean {
    return this.pieces[index]?.token.kind === 'number' && this.shown(index) === ' ';
  }

  private shown(index: number): Pad | undefined {
    const { token, text } = this.pieces[index];
    const { field, pad } = token as NumberToken;
    if (text.length >= (WIDTHS[field] ?? 0)) return text.startsWith('0') ? '0' : undefined;
    const before = this.pieces[index - 1]?.text ?? '';
    const afterGap = this.named && pad === ' ' && /[^\w,.] $/.test(before);
    return before.endsWith('  ') || afterGap ? ' ' : '';
  }

  private known(index: number): Pad | undefined {
    return this.recall((this.pieces[index].token as NumberToken).field, this.shown(index));
  }

  /** What stamps of this look mostly do. */
  private usual(index: number): Pad {
    const { pieces } = this;
    const fieldAt = (at: number): string => {
      const token = pieces[at]?.token;
      return token?.kind === 'number' ? token.field : token?.kind === 'name' ? `${token.of} name` : '';
    };
    const field = fieldAt(index);
    const figures = pieces.flatMap((_, at) => (/^(month|day)$/.test(fieldAt(at)) ? [at] : []));
    const ofDate = figures.length === 2 ? (this.known(figures[0]) ?? this.known(figures[1])) : undefined;
    // `05-MAR-24 02.30 PM` is as fixed in its width as `03/05/2024 02:30 PM`.
    const fixedWidth =
      ofDate === '0' || pieces.some(({ text }, at) => text === '-' && fieldAt(at + 1) === 'month name');
    if (field.startsWith('hour')) return this.twelveHour && !fixedWidth ? '' : '0';
    if (field !== 'month' && field !== 'day') return '0';

    const next = pieces[index + 1];
    if (ofDate !== undefined) return ofDate;
    if (next?.token.kind === 'ordinal' || /^[月日월일号]/.test(next?.text ?? '')) return '';
    if (fieldAt(index - 2) !== 'month name' || !pieces[index - 1].text.endsWith(' ')) return '0';
    // `Mar  5 14:30:07` in syslog and asctime, but `Mar 5, 2024`.
    return next?.text === ' ' && fieldAt(index + 2).startsWith('hour') ? ' ' : '';
  }
}
