import { quote, usageError } from '../base/errors.js';
import type { Encoding } from '../bytes/charset.js';
import { AS_RECORDS, AS_TEXT, type CsvStructure, type Structure } from '../detect/findings.js';
import { findHiddenSyntax } from '../detect/head/head.js';
import type { PlaceKind } from '../detect/records/sources.js';
import { normalizePath } from '../locate/json/paths.js';
import { compileRegex } from '../locate/regex.js';
import { toList } from '../value/options.js';
import type { AdditionOptions, ColumnOptions, RecordOptions, TransformOptions } from './options.js';

type Kind = Structure['kind'];

const KIND_NAMES: Record<Kind, string> = { text: 'text', csv: 'CSV', json: 'JSON' };
const EXTENSIONS: Record<string, Kind> = { csv: 'csv', tsv: 'csv', jsonl: 'json', ndjson: 'json' };

const hasHeader = ({ noHeader, header }: ColumnOptions): boolean => !noHeader && header !== false;

/** The name in a flag's value `column:NAME` or `field:PATH`. */
function nameIn(value: string | undefined, kind: PlaceKind): string | undefined {
  return value?.toLowerCase().startsWith(`${kind}:`) ? value.slice(kind.length + 1) : undefined;
}

/** What kind of input the options speak of, or failing that the file's name. */
export function chooseStructure(options: TransformOptions, fileName = ''): Structure {
  const extension = /\.(csv|tsv|jsonl|ndjson|json)(\.(gz|zstd?|xz|bz2))?$/i.exec(fileName)?.[1].toLowerCase() ?? '';
  const kind = kindAskedFor(options) ?? EXTENSIONS[extension];
  if (kind === 'csv') return tableStructure(options, chooseDelimiter(options, extension));
  if (kind === 'json') {
    const paths = toList(options.field).flatMap((list) => list.split(','));
    const fields = named(
      '--field',
      paths.map((path) => normalizePath(path.trim())),
    );
    const [zoneField, sinceField] = [options.inZone, options.deltaFrom].map((value) => {
      const path = nameIn(value, 'field');
      return path && normalizePath(path.trim());
    });
    return {
      kind,
      treatment: AS_RECORDS,
      fields,
      zoneField,
      sinceField,
      jsonFile: extension === 'json',
      lines: options.jsonl || EXTENSIONS[extension] === 'json',
    };
  }
  const regex = options.regex === undefined ? undefined : compileRegex('--regex', options.regex);
  const first = options.first === true;
  return { kind: 'text', treatment: AS_TEXT, first, regex, sniff: !kind, jsonFile: extension === 'json' };
}

/** For a stream that hands out lines: nothing is sniffed, and JSON is never taken in other pieces than lines. */
export function lineStructure(options: TransformOptions): Structure {
  const structure = chooseStructure(options);
  if (structure.kind === 'csv') throw usageError('column: is for tables; use createRowTransform, or field: for JSON');
  return structure.kind === 'json' ? { ...structure, lines: true, onlyLines: true } : { ...structure, sniff: false };
}

export function tableStructure(
  options: ColumnOptions & AdditionOptions & RecordOptions,
  delimiter: string | undefined,
): CsvStructure {
  // The cells of a row go by their keys, whether those are called columns or fields.
  const [zoneColumn, sinceColumn] = [options.inZone, options.deltaFrom].map(
    (value) => nameIn(value, 'column') ?? nameIn(value, 'field'),
  );
  const [keyColumn] = toList(options.deltaBy);
  const columns = named('--column', toList(options.column));
  const header = hasHeader(options);
  return { kind: 'csv', treatment: AS_RECORDS, columns, header, delimiter, keyColumn, zoneColumn, sinceColumn };
}

/** Refuses an encoding in which half of a character may look like the `syntax` of the records. */
export function refuseHiddenSyntax(encoding: Encoding | undefined, syntax: string): void {
  if (encoding === undefined) return;
  const { name } = encoding.charset;
  const hidden = findHiddenSyntax(encoding.charset, syntax);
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
    [nameIn(options.inZone, 'column') !== undefined, '--in-zone column:', 'csv'],
    [nameIn(options.deltaFrom, 'column') !== undefined, '--delta-from column:', 'csv'],
    [options.jsonl, '--jsonl', 'json'],
    [toList(options.field).length > 0, '--field', 'json'],
    [nameIn(options.inZone, 'field') !== undefined, '--in-zone field:', 'json'],
    [nameIn(options.deltaFrom, 'field') !== undefined, '--delta-from field:', 'json'],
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
