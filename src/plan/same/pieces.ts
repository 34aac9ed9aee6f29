import type { Charset } from '../../bytes/charset.js';
import type { Token } from '../../layout/tokens.js';
import type { Reader } from '../read/reader.js';
import type { Printer } from '../write/print-parts.js';

/** The part of a stamp that one token read, at `from..to` from the stamp's start. */
export interface Piece {
  readonly token: Token;
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

/** The stamp that is being written again. One object is set for each stamp, and the printers look at it. */
export class Original {
  bytes: Uint8Array = Buffer.alloc(0);
  start = 0;
  /** Its offset from UTC, if the output may keep its way of naming the zone. Otherwise NaN. */
  offset = 0;

  /** Writes a piece as it was. */
  copier({ from, to }: Piece): Printer {
    return (out) => out.append(this.bytes.subarray(this.start + from, this.start + to));
  }
}

/** Whether a token reads what stays the same whatever the time and the zone. */
export const isFixedText = (token: Token): boolean =>
  token.kind === 'literal' ||
  token.kind === 'spaces' ||
  (token.kind === 'scan' && !/offset|zone/.test(token.means ?? ''));

/** The pieces of a reader's last match. Neighbouring fixed text is one piece. */
export function piecesOf(reader: Reader, charset: Charset): Piece[] {
  const { matchBytes: bytes, matchStart: start, matchEnd: end } = reader;
  const pieces: Piece[] = [];
  for (const [token, stop] of reader.trace(bytes, start, end)) {
    const last = pieces.at(-1);
    const to = stop - start;
    if (to === (last?.to ?? 0)) continue;
    const from = last && isFixedText(last.token) && isFixedText(token) ? (pieces.pop() as Piece).from : (last?.to ?? 0);
    pieces.push({ token, text: charset.decode(bytes.subarray(start + from, stop)), from, to });
  }
  return pieces;
}
