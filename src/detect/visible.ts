// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour starts with one
const ESCAPE = /\x1b\[[\d;:]*[A-Za-z]/;
const DIRECTION_MARK = /[\u200e\u200f\u061c\u202a-\u202e\u2066-\u2069]/;
/** The same marks in UTF-8 that was read as Latin-1. */
const DIRECTION_BYTES = /\xe2\x80[\x8e\x8f\xaa-\xae]|\xe2\x81[\xa6-\xa9]|\xd8\x9c/;
const INVISIBLE = new RegExp([ESCAPE, DIRECTION_MARK, DIRECTION_BYTES].map(({ source }) => source).join('|'), 'g');

/** A text as a terminal shows it, without its colour escapes and direction marks. */
export const visible = (text: string): string => text.replace(INVISIBLE, '');
