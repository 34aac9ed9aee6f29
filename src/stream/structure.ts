import { quote, usageError } from '../base/errors.js';
import type { Structure } from '../detect/findings.js';
import { normalizePath } from '../locate/json-paths.js';
import { compileRegex } from '../locate/regex.js';
import { toList } from '../value/options.js';
import type { TransformOptions } from './options.js';

type Kind = Structure['kind'];

const KIND_NAMES: Record<Kind, string> = { text: 'text', csv: 'CSV', json: 'JSON Lines' };
const EXTENSIONS: Record<string, Kind> = { csv: 'csv', tsv: 'csv', jsonl: 'json', ndjson: 'json' };

/** What kind of input the options speak of, or failing that the file's name. */
export function chooseStructure(options: TransformOptions, fileName = ''): Structure {
  const columns = toList(options.column);
  const fields = toList(options.field)
    .flatMap((list) => list.split(','))
    .map((path) => normalizePath(path.trim()));
  const header = !options.noHeader && options.header !== false;
  const flags: [given: unknown, flag: string, kind: Kind][] = [
    [options.text, '--text', 'text'],
    [options.regex !== undefined, '--regex', 'text'],
    [options.first, '--first', 'text'],
    [options.csv, '--csv', 'csv'],
    [options.tsv, '--tsv', 'csv'],
    [columns.length > 0, '--column', 'csv'],
    [options.delimiter !== undefined, '--delimiter', 'csv'],
    [!header, '--no-header', 'csv'],
    [options.jsonl, '--jsonl', 'json'],
    [fields.length > 0, '--field', 'json'],
  ];
  const [first, ...others] = flags.filter(([given]) => given);
  const clash = others.find(([, , kind]) => kind !== first[2]);
  if (clash) {
    throw usageError(
      `${first[1]} is for ${KIND_NAMES[first[2]]} and ${clash[1]} for ${KIND_NAMES[clash[2]]}; leave one out`,
    );
  }
  if (options.tsv && (options.csv || options.delimiter !== undefined)) {
    throw usageError(`--tsv and ${options.csv ? '--csv' : '--delimiter'} cannot be used together; leave one out`);
  }
  if (fields.includes('') || columns.includes(''))
    throw usageError(`${columns.length > 0 ? '--column' : '--field'} is empty; give a name`);

  const extension = /\.(csv|tsv|jsonl|ndjson)(\.gz)?$/i.exec(fileName)?.[1].toLowerCase() ?? '';
  const kind = first?.[2] ?? EXTENSIONS[extension] ?? 'text';
  if (kind === 'json') return { kind, fields };
  if (kind === 'text') {
    return {
      kind,
      first: options.first === true,
      regex: options.regex === undefined ? undefined : compileRegex('--regex', options.regex),
    };
  }
  const tabs = options.tsv || (extension === 'tsv' && !options.csv);
  const delimiter = options.delimiter === undefined ? (tabs ? '\t' : undefined) : readDelimiter(options.delimiter);
  return { kind, columns, header, delimiter, keyColumn: toList(options.deltaBy)[0] };
}

function readDelimiter(text: string): string {
  if (/^(\\t|tab)$/i.test(text)) return '\t';
  if (text.length === 1 && text < '\x80' && !/["\r\n]/.test(text)) return text;
  throw usageError(
    `--delimiter takes one ASCII character other than a quote or a line end, or tab, not ${quote(text)}`,
  );
}
