// Parts the result of a joined place among the cells or fields that it came from.
import type { Editor } from '../editor.js';
import type { JoinedValue } from '../joined-value.js';
import type { JoinedPlace } from './place.js';

/** Where a part's share of the result lies in `edits.text`. */
export type Share = readonly [textStart: number, textEnd: number];

/** For each written part, its share of the editor's last result: a half, the whole, or nothing. Blank parts get nothing. */
export function sharesOf(editor: Editor, { value, written, series }: JoinedPlace<unknown>): Share[] {
  const asRead =
    editor.job.conversion.output.same && written.length > 2 ? sharesAsRead(editor, value, written) : undefined;
  if (asRead !== undefined) return asRead;

  const { clockPart } = value;
  const filled = written.filter((part) => value.has(part));
  const datePart = filled.find((part) => part !== clockPart);
  // With no place for its time half, only a plain date can do without it.
  const losesNothing =
    filled.includes(clockPart) || (written.includes(clockPart) && series.resolver.stamp.kind === 'date');
  const middle = datePart !== undefined && losesNothing ? writeHalves(editor) : -1;
  const end = editor.edits.text.length;
  return written.map((part): Share => {
    if (middle < 0) return [part === filled[0] ? editor.textStart : end, end];
    if (part === datePart) return [editor.textStart, middle];
    return [part === clockPart ? middle : end, end];
  });
}

/** Turns the last result into its date and its time, and returns where those meet. -1 if it has no halves, and stays whole. */
function writeHalves({ edits: { text }, writer, textStart }: Editor): number {
  const wholeEnd = text.length;
  text.length = textStart;
  const middle = writer?.writeHalves(text) ?? -1;
  if (middle < 0) text.length = wholeEnd;
  return middle;
}

/** Under `--out same`, each part gets as many words of the result as it gave. Nothing if those do not add up. */
function sharesAsRead(
  { edits, textStart }: Editor,
  value: JoinedValue,
  written: readonly number[],
): Share[] | undefined {
  const words = [...edits.text.contents(textStart).toString('latin1').matchAll(/[^ ]+/g)];
  const counts = written.map((part) => value.textOf(part).match(/[^ ]+/g)?.length ?? 0);
  if (counts.reduce((sum, count) => sum + count) !== words.length) return undefined;
  return counts.map((count): Share => {
    const own = words.splice(0, count);
    const last = own.at(-1);
    return last ? [textStart + own[0].index, textStart + last.index + last[0].length] : [textStart, textStart];
  });
}
