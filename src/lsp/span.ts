/** A stretch of a document, in the UTF-16 units that both strings and the protocol count in. */
export interface Excerpt {
  readonly start: number;
  readonly end: number;
}

export const holds = (outer: Excerpt, inner: Excerpt): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** Whether two spans overlap, or one ends where the other starts. */
export const touches = (one: Excerpt, other: Excerpt): boolean => one.start <= other.end && other.start <= one.end;

/** No stamp is longer than this, and nothing further away has a bearing on one. */
export const REACH = 1200;

/** What stands before a position on its line, as far as `reach`. */
export function textBefore(text: string, at: number, reach = 80): string {
  const near = text.slice(Math.max(at - reach, 0), at);
  return near.slice(Math.max(near.lastIndexOf('\n'), near.lastIndexOf('\r')) + 1);
}

/** What stands after a position on its line, as far as `reach`. */
export function textAfter(text: string, at: number, reach = 80): string {
  return text.slice(at, at + reach).split(/[\r\n]/, 1)[0];
}

/** A span with as much of its first and last lines as a stamp in it could take up. */
export function widen(text: string, { start, end }: Excerpt): Excerpt {
  return { start: start - textBefore(text, start, REACH).length, end: end + textAfter(text, end, REACH).length };
}
