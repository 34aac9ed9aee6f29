import type { NamedFormat } from '../value/options.js';
import type { FlagName, Flags } from './flags.js';

/** What a command is given. Its flags have the environment and the defaults file behind them. */
export interface Invocation {
  readonly operands: string[];
  readonly flags: Flags;
  /** The named formats of the defaults file. */
  readonly formats: Record<string, NamedFormat>;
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
const TIMES: FlagName[] = ['in', 'out', 'zone', ...READING, 'shift'];
const FINDING: FlagName[] = ['text', 'first', 'regex', 'csv', 'tsv', 'column', 'delimiter', 'header', 'jsonl', 'field'];
const RANGE: FlagName[] = ['since', 'until', 'last', 'sorted', 'on-error'];
const DELTA: FlagName[] = ['delta', 'delta-format', 'delta-from', 'delta-by'];
const INPUT: FlagName[] = ['encoding', 'max-record'];
const DURATION_OUT = 's, ms, us, ns, human (the default), iso, clock or %_ codes';

export const SAVED_FLAGS = ['in', 'out', 'delta-format', 'zone', 'in-zone', 'locale', 'epoch-digits', 'copy'] as const;

export const FILTER: Command = {
  operands: '[FILE...]',
  about: 'Find the timestamps in logs, CSV and JSON Lines, and rewrite them',
  examples: [
    'tsconv app.log',
    'cat app.log | tsconv --in ANSIC --out RFC3339',
    'tail -f app.log | tsconv --zone local --delta',
    "tsconv --column created --out '%F %T' export.csv",
    'tsconv --field time --since 30m events.jsonl',
  ],
  flags: {
    Times: [...TIMES, 'truncate'],
    'Finding stamps': FINDING,
    Records: [...DELTA, 'annotate', ...RANGE, 'sort', 'stamp'],
    Files: ['output', 'in-place', 'backup', ...INPUT, 'threads', 'color', 'progress'],
  },
};

export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries<Command>({
    convert: {
      operands: '[VALUE...]',
      about: 'Convert values, or the lines of standard input',
      examples: [
        'tsconv convert 1709649007',
        "tsconv convert 'March 5th, 2024 at 2:30pm' -o UnixSecs",
        'tsconv convert mtime:app.log',
      ],
      flags: { Times: [...TIMES, 'truncate'], Values: ['on-error'], Clipboard: ['copy', 'paste'] },
    },
    now: {
      operands: '',
      about: 'The current time, in the local zone',
      examples: ['tsconv now', 'tsconv now -z Asia/Tokyo -o Kitchen'],
      flags: {
        Times: ['out', 'zone', 'in-zone', 'now', 'shift', 'truncate', 'locale', 'code-char'],
        Clipboard: ['copy'],
      },
    },
    diff: {
      operands: 'A [B]',
      about: 'The time from A to B, or to now',
      examples: ['tsconv diff 2024-03-05 2024-12-25', 'tsconv diff mtime:app.log -o s'],
      flags: { Times: ['in', 'out', 'abs', ...READING], Clipboard: ['copy', 'paste'] },
      own: { out: DURATION_OUT },
    },
    duration: {
      operands: '[VALUE...]',
      about: 'Convert durations',
      examples: ['tsconv duration 97445', 'tsconv duration 1h30m -o ms'],
      flags: { Durations: ['in', 'out', 'code-char'], Clipboard: ['copy', 'paste'] },
      own: { in: 'Unit of a bare number: s (the default), ms, us or ns', out: DURATION_OUT },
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
      examples: ['tsconv stats app.log', 'tsconv stats --since 2h -z local app.log'],
      flags: { Times: TIMES, 'Finding stamps': FINDING, Records: [...RANGE, 'interval'], Files: [...INPUT, 'json'] },
    },
    merge: {
      operands: 'FILE[@ZONE]...',
      about: 'Interleave logs by time, in UTC',
      examples: ['tsconv merge --label web.log db.log.gz@Europe/Berlin'],
      flags: {
        Times: [...TIMES, 'truncate'],
        'Finding stamps': FINDING,
        Records: ['label', ...DELTA, 'annotate', ...RANGE, 'sort'],
        Files: ['output', 'backup', ...INPUT, 'color'],
      },
    },
    formats: {
      operands: '[DIALECT]',
      about: "List the named formats, or a dialect's tokens",
      examples: ['tsconv formats', 'tsconv formats strftime'],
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
      about: 'Language server: hover and convert in an editor',
      examples: ['tsconv lsp --stdio'],
      flags: { Times: ['in', 'out', 'zone', ...READING], Transport: ['stdio', 'clientProcessId'] },
    },
    completion: {
      operands: '[SHELL]',
      about: 'Print a completion script for bash or zsh',
      examples: ['tsconv completion >> ~/.bashrc'],
      flags: {},
    },
  }),
);

export const GENERAL_FLAGS: FlagName[] = ['quiet', 'config', 'help', 'version'];

export function flagsOf(command: Command): FlagName[] {
  return [...Object.values(command.flags).flat(), ...GENERAL_FLAGS];
}
