/** A quote counts only where a cell may start, or right after another. */
const ROW = /(?:(?<![^\r\n,;|\t"])"[^"]*"|[^\r\n])*(?:\r\n|\r|\n|$)/y;

/** The first rows of a table's text, with their line ends. */
export function leadingRows(text: Buffer, count: number): Buffer {
  const characters = text.toString('latin1');
  ROW.lastIndex = 0;
  for (let row = 0; row < count; row++) ROW.test(characters);
  return text.subarray(0, ROW.lastIndex);
}
