import { escapeControls } from '../base/errors.js';

/** A line of a hover. One that lacks either part is left out. */
export type Row = [label: string | undefined, value: string | undefined];

/** Aligns the rows, and shows each once. */
export function table(rows: readonly Row[]): string {
  const filled = rows.filter((row): row is [string, string] => !row.includes(undefined));
  const width = Math.max(...filled.map(([label]) => label.length));
  return [...new Set(filled.map(([label, value]) => escapeControls(`${label.padEnd(width)}  ${value}`)))].join('\n');
}
