// What a run must check, and say, when its output takes the place of its input.
import { escapeControls, plural } from '../../base/errors.js';
import type { Stats, Warning } from '../../stream/report.js';

/** Bad values do not count: under a wrong column or format, every value is one. */
export const readStamps = ({ converted, outside }: Stats): boolean => converted + outside > 0;

/** Says that a file stays as it is. Nothing if it is empty, or if the user has asked for no such warnings. */
export function leftAloneWarning(name: string, stats: Stats, onError: string | undefined): Warning | undefined {
  if (stats.lines === 0 || onError?.toLowerCase() === 'keep') return undefined;
  const message = `${name}: no stamp could be read, so the file is left alone; \`tsconv detect\` shows which --in, --column or --field fits it`;
  return { code: 'NO_STAMP', message: escapeControls(message) };
}

export function removalNote(name: string, { dropped }: Stats): Warning | undefined {
  if (dropped === 0) return undefined;
  return { code: 'RECORDS_REMOVED', message: escapeControls(`${name}: ${plural(dropped, 'record')} removed`) };
}
