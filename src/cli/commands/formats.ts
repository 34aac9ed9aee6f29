import { usageError } from '../../base/errors.js';
import { DIALECTS } from '../../layout/dialects/index.js';
import { DURATION_CODES } from '../../time/duration-codes.js';
import { DURATION_FORMATS } from '../../time/format-duration.js';
import { duration } from '../../value/durations.js';
import { type FormatExample, listFormats } from '../../value/list-formats.js';
import type { Runner } from '../flags/command-table.js';
import { valueOptions } from '../flags/options.js';
import { print, table, toJson } from '../terminal.js';

const SAMPLE_DURATION = '400d 3h 4m 5.25s';

type Example = FormatExample & { meaning?: string };

/** The duration formats and the codes, each written for the sample. */
function durationFormats(codeChar = '%'): Example[] {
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
  const { json, 'code-char': codeChar } = invocation.flags;
  const ofDurations = /^durations?$/i.test(dialect ?? '');
  const formats: Example[] = ofDurations ? durationFormats(codeChar) : listFormats(dialect, valueOptions(invocation));
  const rows = formats.map(({ name, example, meaning = '' }) => [name, example, meaning]);
  print(json ? toJson(formats) : table(rows) + footer(dialect, ofDurations));
  return 0;
};

function footer(dialect: string | undefined, ofDurations: boolean): string {
  if (ofDurations) return `\n\nEach is shown for ${SAMPLE_DURATION}. Codes mix with text, as in '%_Dd %_d0H:%_h0M'.`;
  if (dialect) return '';
  return `\n\nA count may have any unit from ns to weeks, and any origin.\nFor the tokens of a layout: tsconv formats ${[...DIALECTS.keys()].join('|')}\nFor durations: tsconv formats duration`;
}
