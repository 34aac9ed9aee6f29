import type { ByteSet } from '../../bytes/ascii.js';
import type { TextSearch } from '../../locate/text.js';
import type { Reader } from '../../plan/read/reader.js';
import type { Example } from '../sample.js';

/** A value, with its quotes, that could be any other which passes its checks. */
export interface FreeValue {
  readonly start: number;
  readonly end: number;
  /** It is converted if it is a stamp as a whole. */
  readonly mayBeStamp: boolean;
  /** It is searched as text, where there is `prose`. */
  readonly searched: boolean;
}

/** What the lane has to know of CSV or of JSON. A quoted value ends at its quote, and a bare one before a stop. */
export interface Syntax {
  readonly bareStops: string;
  /** The quote, the escape, and what a quoted value cannot hold. */
  readonly quotedStops: string;
  readonly escape: number;
  readonly leastLength: number;
  /** For the values that `mayBeStamp`: the bytes that a stamp starts with, whether one can be bare, and the test. */
  readonly wholeStamps?: {
    /** An entry above 1 is the byte that has to follow, unless the value has an escape. */
    readonly starts: ByteSet;
    readonly bare: boolean;
    isOne(start: number, end: number, firstEscape: number): boolean;
  };
  /** How values are searched as text, in input that was only sniffed. */
  readonly prose?: {
    readonly readers: TextSearch<Reader>;
    /** Reads the values that are stamps as a whole, and so are not searched. */
    readonly whole?: Reader;
    /** A result with one of these is quoted or escaped by what stands far from it. */
    readonly specials: string;
    /** Each value is searched alone: without its outer spaces, and with what follows it hidden. */
    readonly alone: boolean;
  };
  /** Those of the current record, given its stamps. Nothing if it was not taken for a record of this syntax. */
  freeValues(stamps: readonly Example[]): FreeValue[] | undefined;
}
