// What `merge --label` starts the lines of each input with.
import { escapeControls } from '../base/errors.js';
import { clip, widthOf } from './terminal.js';

/** Far apart on any terminal. Cyan is for the stamps, and red would look like an error. */
const COLORS = [33, 35, 32, 34, 93, 95, 92, 94];
const LONGEST_LABEL = 24;

/** For programs: the name as it was given, and a tab. */
export const plainLabels = (names: readonly string[]): string[] => names.map((name) => `${escapeControls(name)}\t`);

/** For people: only what tells the names apart, in a column. */
export function screenLabels(names: readonly string[], color: boolean): string[] {
  const labels = shorten(names).map(escapeControls);
  const width = Math.max(...labels.map(widthOf));
  return labels.map((label, i) => {
    const padding = ' '.repeat(width - widthOf(label) + 2);
    return color ? `\x1b[${COLORS[i % COLORS.length]}m${label}\x1b[39m${padding}` : label + padding;
  });
}

/** The first of ever longer forms in which no two different names look alike. */
function shorten(names: readonly string[]): readonly string[] {
  const paths = names.map((name) => name.split(process.platform === 'win32' ? /[\\/]/ : '/'));
  const lastParts = (count: number): string[] => paths.map((parts) => parts.slice(-count).join('/'));
  const ownParts = paths.map((parts) =>
    parts.filter((part, i) => i === parts.length - 1 || !paths.every((other) => other.includes(part))).join('/'),
  );
  const forms = [lastParts(1), lastParts(2), ownParts].flatMap((form) => [
    form.map((name) => clip(name, LONGEST_LABEL)),
    form,
  ]);
  return forms.find((form) => new Set(form).size === new Set(names).size) ?? names;
}
