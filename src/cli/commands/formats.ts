import { usageError } from '../../base/errors.js';
import { DIALECTS } from '../../layout/dialects/index.js';
import { DURATION_CODES } from '../../time/duration-codes.js';
import { DURATION_FORMATS } from '../../time/format-duration.js';
import { duration } from '../../value/durations.js';
import { type FormatExample, listFormats } from '../../value/list-formats.js';
import type { Runner } from '../command-table.js';
import { print, table, toJson } from '../terminal.js';
import { valueOptions } from '../values.js';

const SAMPLE_DURATION = '400d 3h 4m 5.25s';

/** The duration formats and the codes, each written for the sample. */
function durationFormats(codeChar = '%'): (FormatExample & { meaning?: string })[] {
  const example = (name: string): FormatExample => ({
    name,
    example: duration(SAMPLE_DURATION, { out: name, codeChar }),
  });
  const codes = Object.entries(DURATION_CODES).map(([code, meaning]) => ({ ...example(codeChar + code), meaning }));
  return [...DURATION_FORMATS.map(example), ...codes];
}

export const runFormats: Runner = (invocation) => {
  const [dialect, extra] = invocation.operands;
  if (extra !== undefined) throw usageError('formats takes one dialect at most');
  if (/^durations?$/i.test(dialect ?? '')) {
    const formats = durationFormats(invocation.flags['code-char']);
    const rows = table(formats.map(({ name, example, meaning = '' }) => [name, example, meaning]));
    print(
      invocation.flags.json
        ? toJson(formats)
        : `${rows}\n\nEach is shown for ${SAMPLE_DURATION}. Codes mix with text, as in '%_Dd %_d0H:%_h0M'.`,
    );
    return 0;
  }
  const formats = listFormats(dialect, valueOptions(invocation));
  const more = dialect
    ? ''
    : `\n\nFor the tokens of a layout: tsconv formats ${[...DIALECTS.keys()].join('|')}\nFor durations: tsconv formats duration`;
  print(invocation.flags.json ? toJson(formats) : table(formats.map(({ name, example }) => [name, example])) + more);
  return 0;
};
