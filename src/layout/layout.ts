import type { Locale } from './locale/locale.js';
import type { Token } from './tokens.js';

/** Where a stamp is read: somewhere in free text, or as a whole value such as a cell. A value may take more forms. */
export type Setting = 'text' | 'value';

/** A format in the form that plans are compiled from. Plans are cached per object, so layouts are made once. */
export interface Layout {
  /** What a message calls it. */
  readonly name: string;
  readonly locale: Locale;
  /** What to write. */
  readonly tokens: readonly Token[];
  /** What to read. Throws if the layout cannot give a time. */
  reading(setting: Setting): readonly Token[];
  /** What may go on from a match in text. It plays no part in finding one. */
  readonly tail?: readonly Token[];
  /** How to find it in text, for a layout whose choices hide that. */
  readonly anchors?: AnchorHint;
  /** What it finds to be a bad value is not tried in any later format. */
  readonly decisive?: boolean;
  /** It is written in UTC whatever the output zone. */
  readonly utc?: boolean;
  /**
   * It counts from an origin of the user's. From one that is `near`, small numbers fall in this century too, so only
   * where a number stands can show it to be a time.
   */
  readonly origin?: 'near' | 'far';
  /** That origin names no zone. */
  readonly assumesUtc?: boolean;
}

export interface AnchorHint {
  /** Every match holds one of these shapes, in which `0` is a digit, `^` is not ASCII and `[ab]` is either. */
  readonly shapes: readonly string[];
  /** The most words that a match has up to its shape, and all the ASCII that can stand between them. */
  readonly words: number;
  readonly marks: string;
  /** Rules out most of the places that have a shape by chance. It must pass at least one in every match. */
  readonly screen?: (bytes: Uint8Array, anchor: number) => boolean;
}

/** Whether a layout is written as a bare number, which JSON takes without quotes. */
export function isNumeric({ tokens: [first, ...rest] }: Layout): boolean {
  const decimals = rest.length === 1 && rest[0].kind === 'fraction' && rest[0].separator === '.';
  return first?.kind === 'epoch' && !first.fill && (rest.length === 0 || decimals);
}

/** The parts of a `Layout` that differ from the usual. */
export type LayoutParts = Pick<Layout, 'tokens'> & Partial<Layout>;
