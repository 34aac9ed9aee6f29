import type { NamedFormat } from '../../value/options.js';
import { type FlagName, type Flags, flagNamed } from './table.js';

/** The flags, with the environment and the defaults file behind them. */
export interface Settings {
  readonly flags: Flags;
  /** The named formats of the defaults file. */
  readonly formats: Record<string, NamedFormat>;
}

/** What a command is given. */
export interface Invocation extends Settings {
  readonly operands: string[];
}

/** Returns the exit code. */
export type Runner = (invocation: Invocation) => number | Promise<number>;

export interface Command {
  readonly operands: string;
  readonly about: string;
  readonly examples: readonly string[];
  /** Its flags, under their headings in the help. */
  readonly flags: Readonly<Record<string, readonly FlagName[]>>;
  /** Flags that mean something else here than in the filter, so that saved defaults do not apply to them. */
  readonly own?: Partial<Record<FlagName, string>>;
  /** Flags that saved defaults do apply to, but that need other words here. */
  readonly reworded?: Partial<Record<FlagName, string>>;
}

const READING: FlagName[] = [
  'in-zone',
  'dst',
  'date-order',
  'year',
  'pivot-year',
  'now',
  'boot',
  'locale',
  'code-char',
  'epoch-digits',
];
const TIMES: FlagName[] = ['in', 'out', 'zone', ...READING, 'shift', 'add'];
const FINDING: FlagName[] = ['text', 'first', 'regex', 'csv', 'tsv', 'column', 'delimiter', 'header', 'jsonl', 'field'];
const RANGE: FlagName[] = ['since', 'until', 'last', 'sorted', 'on-error'];
const DELTA: FlagName[] = ['delta', 'delta-format', 'delta-from', 'delta-by'];
const INPUT: FlagName[] = ['encoding', 'max-record'];
const DURATION_OUT = 'human (the default), iso, clock, a unit, or %_ codes';
const DIFFERENCE_OUT = 'human (the default), calendar, iso, clock, a unit, or %_ codes';

export const GENERAL_FLAGS: FlagName[] = ['quiet', 'config', 'help', 'version'];
export const SAVED_FLAGS = [
  'in',
  'out',
  'delta-format',
  'zone',
  'in-zone',
  'locale',
  'epoch-digits',
  'copy',
  'duration-format',
  'date-order',
  'pivot-year',
] as const;

/** The filter's flags, by the topics of `tsconv help`. */
export const TOPICS: Readonly<Record<string, { heading: string; flags: readonly FlagName[] }>> = {
  times: { heading: 'Times', flags: [...TIMES, 'truncate'] },
  finding: { heading: 'Finding stamps', flags: FINDING },
  records: { heading: 'Records', flags: [...RANGE, 'sort', 'reverse', 'stamp', ...DELTA, 'annotate', 'mask'] },
  files: {
    heading: 'Files',
    flags: ['follow', 'output', 'split', 'in-place', 'backup', ...INPUT, 'threads', 'color', 'progress'],
  },
  general: { heading: 'General', flags: GENERAL_FLAGS },
};

/** Those that `tsconv --help` explains. */
export const MAIN_FLAGS: readonly FlagName[] = [
  'in',
  'out',
  'zone',
  'in-zone',
  'column',
  'field',
  'since',
  'until',
  'last',
  'sort',
  'stamp',
  'delta',
  'follow',
  'output',
  'in-place',
  'help',
  'version',
];

export const FILTER: Command = {
  operands: '[FILE...]',
  about: 'Find the timestamps in logs, CSV and JSON, and rewrite them',
  examples: [
    'tsconv app.log',
    'tsconv --out same --zone Asia/Tokyo app.log',
    'tsconv --follow --last 5m --zone local --delta app.log',
    "tsconv --column created --out '%F %T' export.csv",
    'tsconv --last 30m events.jsonl',
  ],
  flags: Object.fromEntries(Object.values(TOPICS).map(({ heading, flags }) => [heading, flags])),
};

export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries<Command>({
    convert: {
      operands: '[VALUE...]',
      about: 'Convert values, or the lines of standard input',
      examples: [
        'tsconv convert 1709649007',
        "tsconv convert 'yesterday 23:30' --in-zone local",
        "tsconv convert 'March 5th, 2024 at 2:30pm' -o UnixSecs",
        'tsconv convert mtime:app.log',
      ],
      flags: { Times: [...TIMES, 'truncate'], Values: ['on-error'], Clipboard: ['copy', 'paste'] },
      own: { 'on-error': 'For a bad value: warn (the default), keep, blank, drop or fail' },
    },
    now: {
      operands: '',
      about: 'The current time, in the local zone',
      examples: ['tsconv now', 'tsconv now -z Asia/Tokyo -o Kitchen'],
      reworded: { zone: 'Output zone (local): IANA, UTC, -05:00' },
      flags: {
        Times: ['out', 'zone', 'in-zone', 'now', 'shift', 'add', 'truncate', 'locale', 'code-char'],
        Clipboard: ['copy'],
      },
    },
    diff: {
      operands: 'A [B]',
      about: 'The time from A to B, or to now',
      examples: ['tsconv diff 2024-03-05 2024-12-25', 'tsconv diff mtime:app.log -o s'],
      flags: { Times: ['in', 'out', 'duration-format', 'abs', ...READING], Clipboard: ['copy', 'paste'] },
      own: { out: DIFFERENCE_OUT },
    },
    duration: {
      operands: '[VALUE...]',
      about: 'Convert durations',
      examples: ['tsconv duration 97445', 'tsconv duration 1h30m -o ms'],
      flags: { Durations: ['in', 'out', 'duration-format', 'code-char'], Clipboard: ['copy', 'paste'] },
      own: { in: 'Unit of a bare number: d, h, m, s (the default), ms, us or ns', out: DURATION_OUT },
    },
    inspect: {
      operands: 'VALUE',
      about: 'Show one value every way',
      examples: ['tsconv inspect 1709649007250'],
      flags: { Times: TIMES, Output: ['json', 'copy', 'paste'] },
    },
    detect: {
      operands: '[FILE]',
      about: 'Show what auto finds, and the flags that pin it',
      examples: ['tsconv detect app.log'],
      flags: { Times: ['in', 'zone', ...READING], 'Finding stamps': FINDING, Files: [...INPUT, 'json'] },
      own: { in: 'Formats to try (auto)' },
    },
    stats: {
      operands: '[FILE...]',
      about: 'Count, span, gaps and a histogram over time',
      examples: [
        'tsconv stats --since 2h -z local app.log',
        "tsconv stats --by 'INFO|WARN|ERROR' --output levels.svg app.log",
        "tsconv stats --delta-by 'req=(\\w+)' app.log",
      ],
      reworded: {
        'delta-by': 'Percentiles of the time between records of one key',
        output: 'Write to a file; FILE.svg gets a picture',
      },
      flags: {
        Times: TIMES,
        'Finding stamps': FINDING,
        Records: [...RANGE, 'interval', 'by', 'gaps', 'delta-by', 'delta-from'],
        Files: ['output', ...INPUT, 'json'],
      },
    },
    merge: {
      operands: 'FILE[@ZONE][@SKEW]...',
      about: 'Interleave logs by time, in UTC',
      examples: [
        'tsconv merge --label web.log db.log.gz@Europe/Berlin',
        'tsconv merge --follow --label --last 5m web.log db.log',
        'tsconv merge --delta web.log db.log@Europe/Berlin@-3s',
      ],
      reworded: { zone: 'Output zone (UTC): IANA, local, -05:00' },
      flags: {
        Times: [...TIMES, 'truncate'],
        'Finding stamps': FINDING,
        Records: ['label', ...DELTA, 'annotate', 'mask', ...RANGE, 'sort', 'reverse'],
        Files: ['follow', 'output', 'split', 'backup', ...INPUT, 'color'],
      },
    },
    formats: {
      operands: '[DIALECT]',
      about: "List the named formats, or a dialect's tokens",
      examples: ['tsconv formats', 'tsconv formats strftime', 'tsconv formats duration'],
      flags: { Output: ['zone', 'now', 'locale', 'code-char', 'json'] },
    },
    config: {
      operands: 'set|show|clear',
      about: 'Save, show or clear defaults',
      examples: ['tsconv config set --global --zone local', 'tsconv config show'],
      flags: { Defaults: ['global', ...SAVED_FLAGS] },
    },
    lsp: {
      operands: '',
      about: 'A language server, for editors',
      examples: ['tsconv lsp --stdio'],
      flags: { Times: ['in', 'out', 'zone', ...READING], Transport: ['stdio', 'clientProcessId'] },
    },
    completion: {
      operands: '[SHELL]',
      about: 'A completion script for bash, zsh or fish',
      examples: ['tsconv completion >> ~/.bashrc', 'tsconv completion fish > ~/.config/fish/completions/tsconv.fish'],
      flags: {},
    },
  }),
);

export function flagsOf(command: Command): FlagName[] {
  return [...new Set([...Object.values(command.flags).flat(), ...GENERAL_FLAGS])];
}

/** What a flag does in a command. */
export function describeFlag(flag: FlagName, command: Command): string {
  const { about, words } = flagNamed(flag);
  return command.own?.[flag] ?? command.reworded?.[flag] ?? (words ? `${about}: ${words.join(', ')}` : about);
}
