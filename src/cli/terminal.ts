import { statSync } from 'node:fs';
import { devNull } from 'node:os';
import { escapeControls } from '../base/errors.js';
import { tty } from '../base/libraries.js';
import { type FileStats, statOfStandard, writeAll } from '../files/descriptors.js';
import { STANDARD_OUTPUT } from '../files/output/sink.js';

/** Asks without touching `process.stdout`, which would load Node's streams and may change a pipe's mode. */
export function isTerminal(fd: 0 | 1 | 2): boolean {
  const stats = statOfStandard(fd);
  return stats.isCharacterDevice() && !isNullDevice(stats) && tty().isatty(fd);
}

/** Scripts often redirect to this, and `node:tty` loads those streams too. */
function isNullDevice({ dev, ino }: FileStats): boolean {
  const device = process.platform === 'win32' ? undefined : statSync(devNull, { bigint: true, throwIfNoEntry: false });
  return device?.dev === dev && device.ino === ino;
}

export function print(text: string): void {
  STANDARD_OUTPUT.write(Buffer.from(`${text}\n`));
}

export function toJson(value: unknown): string {
  // JSON leaves these raw, and a terminal would act on them.
  const hex = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value, null, 2).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, hex);
}

/** If standard error cannot be written, there is nobody left to tell. */
export function writeToStderr(text: string): void {
  try {
    writeAll(2, Buffer.from(text));
  } catch {}
}

/** Says something on standard error. */
export function tell(message: string): void {
  writeToStderr(`tsconv: ${escapeControls(message)}\n`);
}

let quiet = false;
const notesGiven = new Set<string>();

/** A run starts with no note given, and under `--quiet` gives none. */
export function startNotes(silent: boolean): void {
  quiet = silent;
  notesGiven.clear();
}

/** Gives a note on standard error, once however many inputs call for it. */
export function tellNote(message: string): void {
  if (quiet || notesGiven.has(message)) return;
  notesGiven.add(message);
  tell(message);
}

/** Rows as aligned columns. */
export function table(rows: readonly (readonly string[])[]): string {
  const safe = rows.map((row) => row.map(escapeControls));
  const widths: number[] = [];
  for (const row of safe)
    for (const [column, cell] of row.slice(0, -1).entries())
      widths[column] = Math.max(widths[column] ?? 0, cell.length);
  return safe
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

/** Characters with the marks that go with them. */
const CHARACTER = /\P{M}\p{M}*|\p{M}+/gu;
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3ffff}\p{Emoji_Presentation}]|\ufe0f/u;

const columnsOf = (character: string): number => (WIDE.test(character) ? 2 : /^\p{Cf}$/u.test(character) ? 0 : 1);

/** How many columns of a terminal a text takes. */
export const widthOf = (text: string): number =>
  (text.match(CHARACTER) ?? []).reduce((width, character) => width + columnsOf(character), 0);

/** A user's text, made safe and no wider than `room`. It loses its middle, since paths and names differ at either end. */
export function clip(text: string, room: number, measure = widthOf): string {
  const safe = escapeControls(text);
  if (measure(safe) <= room) return safe;
  const characters: string[] = safe.match(CHARACTER) ?? [];
  const ends = ['', ''];
  for (let turn = 0; ; turn ^= 1) {
    const longer = turn === 0 ? ends[0] + characters.shift() : characters.pop() + ends[1];
    if (measure(ends.with(turn, longer).join('…')) > room) return ends.join('…');
    ends[turn] = longer;
  }
}
