import { quote, usageError } from '../base/errors.js';
import type { Encoding } from '../bytes/charset.js';
import type { Structure } from '../detect/findings.js';
import { normalizePath } from '../locate/json-paths.js';
import { compileRegex } from '../locate/regex.js';
import { toList } from '../value/options.js';
import type { AdditionOptions, ColumnOptions, TransformOptions } from './options.js';

type Kind = Structure['kind'];

const KIND_NAMES: Record<Kind, string> = { text: 'text', csv: 'CSV', json: 'JSON Lines' };
const EXTENSIONS: Record<string, Kind> = { csv: 'csv', tsv: 'csv', jsonl: 'json', ndjson: 'json' };
/** Each encoding of two bytes starts characters with one of these. */
const LEAD_BYTES = [0x83, 0xb0];

const hasHeader = ({ noHeader, header }: ColumnOptions): boolean => !noHeader && header !== false;

/** What kind of input the options speak of, or failing that the file's name. */
export function chooseStructure(options: TransformOptions, fileName = ''): Structure {
  const extension = /\.(csv|tsv|jsonl|ndjson)(\.gz)?$/i.exec(fileName)?.[1].toLowerCase() ?? '';
  const kind = kindAskedFor(options) ?? EXTENSIONS[extension] ?? 'text';
  if (kind === 'csv') return tableStructure(options, chooseDelimiter(options, extension));
  if (kind === 'json') {
    const paths = toList(options.field).flatMap((list) => list.split(','));
    return {
      kind,
      fields: named(
        '--field',
        paths.map((path) => normalizePath(path.trim())),
      ),
    };
  }
  const regex = options.regex === undefined ? undefined : compileRegex('--regex', options.regex);
  return { kind, first: options.first === true, regex };
}

export function tableStructure(
  options: ColumnOptions & AdditionOptions,
  delimiter: string | undefined,
): Structure & { kind: 'csv' } {
  const [keyColumn] = toList(options.deltaBy);
  const columns = named('--column', toList(options.column));
  return { kind: 'csv', columns, header: hasHeader(options), delimiter, keyColumn };
}

/**
 * In Shift JIS, GBK and Big5 the second byte of a character may be that of `|`, `\` or a bracket. Locators go by
 * bytes, and would take it for the `syntax` that it looks like.
 */
export function refuseHiddenSyntax(encoding: Encoding | undefined, syntax: string): void {
  if (encoding === undefined) return;
  const { name, decode } = encoding.charset;
  const canHide = (character: string): boolean =>
    LEAD_BYTES.some((lead) => !decode(Uint8Array.of(lead, character.charCodeAt(0))).endsWith(character));
  const hidden = [...syntax].find(canHide);
  if (hidden === undefined) return;
  throw usageError(
    `with --encoding ${name} a ${quote(hidden)} may be half of a character, so the records cannot be followed; ` +
      'convert the input to UTF-8 with iconv first, or use --text',
  );
}

function kindAskedFor(options: TransformOptions): Kind | undefined {
  const flags: [given: unknown, flag: string, kind: Kind][] = [
    [options.text, '--text', 'text'],
    [options.regex !== undefined, '--regex', 'text'],
    [options.first, '--first', 'text'],
    [options.csv, '--csv', 'csv'],
    [options.tsv, '--tsv', 'csv'],
    [toList(options.column).length > 0, '--column', 'csv'],
    [options.delimiter !== undefined, '--delimiter', 'csv'],
    [!hasHeader(options), '--no-header', 'csv'],
    [options.jsonl, '--jsonl', 'json'],
    [toList(options.field).length > 0, '--field', 'json'],
  ];
  const given = flags.filter(([isGiven]) => isGiven).map(([, flag, kind]) => ({ flag, kind }));
  const [first] = given;
  const other = given.find(({ kind }) => kind !== first.kind);
  if (!other) return first?.kind;
  throw usageError(
    `${first.flag} is for ${KIND_NAMES[first.kind]} and ${other.flag} for ${KIND_NAMES[other.kind]}; leave one out`,
  );
}

function named(flag: string, names: string[]): string[] {
  if (names.includes('')) throw usageError(`${flag} is empty; give a name`);
  return names;
}

/** Nothing if it is to be sniffed. */
function chooseDelimiter({ tsv, csv, delimiter }: TransformOptions, extension: string): string | undefined {
  if (tsv && (csv || delimiter !== undefined)) {
    throw usageError(`--tsv and ${csv ? '--csv' : '--delimiter'} cannot be used together; leave one out`);
  }
  if (delimiter !== undefined) return readDelimiter(delimiter);
  return tsv || (extension === 'tsv' && !csv) ? '\t' : undefined;
}

function readDelimiter(text: string): string {
  if (/^(\\t|tab)$/i.test(text)) return '\t';
  if (text.length === 1 && text < '\x80' && !/["\r\n]/.test(text)) return text;
  throw usageError(
    `--delimiter takes one ASCII character other than a quote or a line end, or tab, not ${quote(text)}`,
  );
}
