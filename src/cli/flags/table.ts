// Every flag, declared once. Parsing, help, completion and the environment all come from this table.

import { DATE_ORDERS } from '../../detect/grammar/dates.js';
import { ERROR_POLICIES } from '../../stream/job.js';
import { DURATION_FORMATS } from '../../time/format-duration.js';
import { DST_POLICIES } from '../../time/zone/wall-clock.js';

export interface Flag {
  readonly short?: string;
  /** What its value is called. A flag without one is a switch. */
  readonly value?: string;
  /** It may be given more than once. */
  readonly repeats?: boolean;
  /** A switch that is on unless it is given as `--no-...`. */
  readonly negated?: boolean;
  /** The words that its value may be. The help lists them. */
  readonly words?: readonly string[];
  readonly about: string;
}

export const FLAGS = {
  in: { short: 'i', value: 'FORMAT', repeats: true, about: 'Input format (auto); repeat for a list' },
  out: { short: 'o', value: 'FORMAT', about: 'A format (ISO8601), "same" layout, or "keep" the text' },
  zone: { short: 'z', value: 'ZONE', about: 'Output zone (as read): IANA, UTC, local, -05:00' },
  'in-zone': { value: 'ZONE', about: 'Zone of stamps that name none (UTC), or column:NAME' },
  dst: { value: 'RULE', words: DST_POLICIES, about: 'In a skipped or repeated hour' },
  'date-order': { value: 'ORDER', words: DATE_ORDERS, about: 'How to read 03/04/24' },
  year: { value: 'YEAR', about: 'Year of the first stamp that has none' },
  now: { value: 'VALUE', about: 'Take this for now, and for missing years and dates' },
  shift: { value: 'DURATION', about: 'Add to every stamp, as in --shift -1h30m' },
  add: { value: 'DURATION', about: 'Move on the calendar, as in --add 1mo or -1d' },
  truncate: { value: 'UNIT', about: 'Round down: 15m, day, week, month, quarter, year' },
  'pivot-year': { value: 'YEAR', about: 'First of the 100 two-digit years (1969)' },
  boot: { value: 'TIME', about: 'When the machine started, for --in Uptime' },
  locale: { value: 'TAG', about: 'Language of names and dates (en), or system' },
  'code-char': { value: 'CHAR', about: 'What starts a strftime code (%)' },
  'epoch-digits': { value: 'S,MS,US', about: 'Most digits of each epoch unit (11,14,17)' },

  text: { about: 'Input is free text, whatever it looks like' },
  first: { about: 'Only the first stamp of each line' },
  regex: { short: 'r', value: 'RE', about: 'Convert group ts, group 1 or the whole match' },
  csv: { about: 'Input is CSV' },
  tsv: { about: 'Input is tab-separated' },
  column: { short: 'c', value: 'NAME', repeats: true, about: 'CSV columns, by name or from 1 (all with stamps)' },
  delimiter: { short: 'd', value: 'CHAR', about: 'CSV delimiter (sniffed)' },
  header: { negated: true, about: 'The CSV has no header row' },
  jsonl: { about: 'Input is JSON or JSON Lines' },
  field: { short: 'f', value: 'PATH', repeats: true, about: 'JSON fields, such as req.start or spans[].at' },

  delta: { about: 'Add the time since the previous record' },
  'delta-format': { value: 'F', words: DURATION_FORMATS, about: '%_ codes, or one of' },
  'delta-from': { value: 'BASE', about: 'previous, first, column:NAME or field:PATH' },
  'delta-by': { value: 'KEY', about: 'A series per value of a column, field or regex' },
  annotate: { about: 'Keep the original and add the result' },
  mask: { value: 'TEXT', about: 'Put this for each stamp; an empty one removes it' },
  since: { value: 'TIME', about: 'Keep records from 09:00, yesterday, 30m ago...' },
  until: { value: 'TIME', about: 'Keep records before this; +5m counts from --since' },
  last: { value: 'DURATION', about: "Keep a file's end, back from its latest stamp" },
  sorted: { about: 'The file is in order: jump to the range' },
  sort: { about: 'Put the records in order of time' },
  reverse: { about: 'With --sort: the newest first' },
  stamp: { about: 'Put the time of arrival before each line' },
  interval: { value: 'DURATION', about: "The length of the histogram's rows" },
  by: { value: 'KEY', about: 'A row per value of a column, field, regex, or file' },
  gaps: { value: 'DURATION', about: 'List every gap at least this long' },
  'on-error': { value: 'RULE', words: ERROR_POLICIES, about: 'What to do with a bad value' },

  follow: { short: 'F', about: 'Keep reading the files as they grow and rotate' },
  split: { value: 'LAYOUT', about: 'Write a file per time, such as out/%F.csv.gz' },
  output: { value: 'FILE', about: 'Write to a file (.gz, .zst...) or a folder/' },
  'in-place': { about: 'Rewrite each FILE, safely' },
  backup: { value: 'SUFFIX', about: 'Keep a replaced file as FILE + SUFFIX' },
  encoding: { value: 'NAME', about: 'Such as windows-1252 (UTF-16 is detected)' },
  'max-record': { value: 'SIZE', about: 'Longest line or record (64MiB)' },
  threads: { value: 'N', about: 'Threads (by file size and cores)' },
  color: { value: 'WHEN', words: ['auto', 'always', 'never'], about: 'Highlight stamps' },
  progress: { about: 'Show a bar at once; --no-progress, never' },

  copy: { about: 'Also put the result on the clipboard' },
  paste: { about: 'Take the value from the clipboard' },
  'duration-format': { value: 'F', words: DURATION_FORMATS, about: 'The default of --out for durations' },
  abs: { about: 'Drop the sign' },
  label: { about: "Start each line with its file's name and a tab" },
  json: { about: 'Write JSON' },
  global: { about: "Use the user's file, not this folder's" },
  stdio: { about: 'Talk over standard input and output (the only way)' },
  clientProcessId: { value: 'PID', about: 'End when this process does' },

  quiet: { short: 'q', about: 'Give no notes' },
  config: { negated: true, about: 'Ignore the defaults file' },
  help: { short: 'h', about: 'Show this help' },
  version: { about: 'Show the version, and the zone rules in use' },
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;

type ValueOf<F> = F extends { repeats: true } ? string[] : F extends { value: string } ? string : boolean;

/** The flags that were given. */
export type Flags = { -readonly [Name in FlagName]?: ValueOf<(typeof FLAGS)[Name]> };

export const flagNamed = (name: FlagName): Flag => FLAGS[name];

export const spelling = (name: FlagName): string => `--${flagNamed(name).negated ? 'no-' : ''}${name}`;

/** `true` or `false`, in the words that YAML files and the environment have for them. */
export function readSwitch(text: string): boolean | undefined {
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  return /^(false|no|off|0)$/i.test(text) ? false : undefined;
}
