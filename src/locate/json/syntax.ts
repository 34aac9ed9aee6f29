// Checks how far the start of an input is JSON, for telling what kind of JSON it is.

const TOKEN =
  /\s*(?:([{}[\],:])|("[^"\\\n]*(?:\\.[^"\\\n]*)*")|(-?\d[\d.]*(?:e[-+]?\d+)?|true|false|null|NaN|-?Infinity))/iy;
/** What a cut may leave of a token. */
const CUT_TOKEN = /^\s*("[^\n]*|[-+.\w]*)$/;

export interface JsonStart {
  /** Where the first thing stands that JSON does not allow. Infinity if there is none. */
  readonly validTo: number;
  /** Where the first value ends. Infinity if it goes on past the text, or is broken. */
  readonly firstEnd: number;
}

/** Follows objects and arrays that stand one after another. A comma before a closing bracket is forgiven. */
export function checkJsonStart(text: string): JsonStart {
  const closers: string[] = [];
  let expected: 'value' | 'key' | ':' | ',' = 'value';
  let firstEnd = Number.POSITIVE_INFINITY;
  for (let at = 0; ; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(text);
    if (!match) return { validTo: CUT_TOKEN.test(text.slice(at)) ? Number.POSITIVE_INFINITY : at, firstEnd };
    const [, mark, string] = match;
    const closer = closers.at(-1);
    if (expected === 'value' && (mark === '{' || mark === '[')) {
      closers.push(mark === '{' ? '}' : ']');
      expected = mark === '{' ? 'key' : 'value';
    } else if (mark !== undefined && mark === closer && expected !== ':') {
      closers.pop();
      expected = closers.length > 0 ? ',' : 'value';
      if (closers.length === 0) firstEnd = Math.min(firstEnd, TOKEN.lastIndex);
    } else if (mark === expected) {
      expected = mark === ',' && closer === '}' ? 'key' : 'value';
    } else if (expected === 'key' && string !== undefined) {
      expected = ':';
    } else if (expected === 'value' && mark === undefined && closer !== undefined) {
      expected = ',';
    } else {
      return { validTo: at, firstEnd };
    }
  }
}
