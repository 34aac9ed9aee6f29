// The defaults file. Format 1 has no version key; a later format would add one, and go on reading this one.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import envPaths from 'env-paths';
import type { Document, Node } from 'yaml';
import { attempt, quote, type TsconvError, usageError } from '../base/errors.js';
import { yaml } from '../base/libraries.js';
import { didYouMean } from '../base/suggest.js';
import { UTF8 } from '../bytes/charset.js';
import type { GivenSetting } from '../lsp/settings.js';
import { Decoder } from '../stream/decoder.js';
import type { NamedFormat } from '../value/options.js';
import { SAVED_FLAGS } from './flags/command-table.js';
import { type FlagName, type Flags, flagNamed, readSwitch } from './flags/table.js';

export const LOCAL_FILE = '.tsconv.yaml';

export function userFile(): string {
  const { XDG_CONFIG_HOME } = process.env;
  return join(
    XDG_CONFIG_HOME ? join(XDG_CONFIG_HOME, 'tsconv') : envPaths('tsconv', { suffix: '' }).config,
    'config.yaml',
  );
}

/** The one file that applies here, if there is any. `--no-config` and `--global` have their say. */
export function activeFile({ config, global }: Flags = {}): string | undefined {
  if (config === false) return undefined;
  return global ? userFile() : [LOCAL_FILE, userFile()].find((path) => existsSync(path));
}

const KEYS: readonly string[] = [...SAVED_FLAGS, 'formats', 'editor'];
const FORMAT_KEYS = ['layout', 'zone', 'description'] as const;

type Entry = [key: string, value: unknown, keyNode: unknown];

/** A defaults file, checked. One that does not exist is empty. */
export class ConfigFile {
  /** With the user's comments. */
  readonly document: Document;
  readonly flags: Flags = {};
  readonly formats: Record<string, NamedFormat> = Object.create(null);
  /** The settings of the language server, which checks them itself. Other commands pass over them. */
  readonly editor: GivenSetting[] = [];
  /** The file and the line of each key. A named format's key is `formats.NAME`. */
  readonly origins = new Map<string, string>();
  private readonly lineCounter = new (yaml().LineCounter)();

  constructor(private readonly path: string) {
    const { lineCounter } = this;
    // Every value is text: `zone: +0530` and `out: 2006` are no numbers.
    this.document = yaml().parseDocument(readText(path), { lineCounter, schema: 'failsafe', prettyErrors: false });
    const [error] = this.document.errors;
    if (error) {
      const remedy =
        error.code === 'BAD_SCALAR_START' ? 'put the value in quotes' : 'mend the file, or pass --no-config';
      throw usageError(`${path}:${lineCounter.linePos(error.pos[0]).line}: ${error.message}; ${remedy}`);
    }
    for (const entry of this.entries(this.document.contents, 'the file')) this.read(entry);
  }

  private originOf(node: unknown): string {
    return `${this.path}:${this.lineCounter.linePos((node as Node | null)?.range?.[0] ?? 0).line}`;
  }

  private fault(node: unknown, message: string): TsconvError {
    return usageError(`${this.originOf(node)}: ${message}`);
  }

  private resolve(node: unknown): unknown {
    return yaml().isAlias(node) ? (node.resolve(this.document) ?? node) : node;
  }

  private isEmpty(node: unknown): boolean {
    return (
      node === null || (yaml().isScalar(node) && node.type === 'PLAIN' && /^(|~|null)$/.test(`${node.value ?? ''}`))
    );
  }

  private entries(node: unknown, what: string): Entry[] {
    if (this.isEmpty(node)) return [];
    if (!yaml().isMap(node)) throw this.fault(node, `${what} must hold keys with values, as in \`zone: UTC\``);
    return node.items.map(({ key, value }) => [this.text(key, 'a key'), this.resolve(value), key]);
  }

  private text(given: unknown, what: string): string {
    const node = this.resolve(given);
    if (yaml().isScalar(node)) return `${node.value}`;
    throw this.fault(node, `${what} must be text; put it in quotes if it starts with a bracket`);
  }

  private read([key, value, keyNode]: Entry): void {
    if (!KEYS.includes(key)) {
      const remedy = didYouMean(key, KEYS) || `; a defaults file may hold ${KEYS.join(', ')}`;
      throw this.fault(keyNode, `unknown key ${quote(key)}${remedy}`);
    }
    if (this.isEmpty(value)) return;
    if (key !== 'editor') this.origins.set(key, this.originOf(keyNode));
    if (key === 'editor') this.readEditorSection(value);
    else if (key === 'formats') this.readFormats(value);
    else Object.assign(this.flags, { [key]: this.readFlag(key, value) });
  }

  private readFormats(section: unknown): void {
    for (const [name, format, nameNode] of this.entries(section, 'formats')) {
      this.formats[name] = this.readFormat(name, format);
      this.origins.set(`formats.${name}`, this.originOf(nameNode));
    }
  }

  private readEditorSection(section: unknown): void {
    for (const [key, node, keyNode] of this.entries(section, 'editor')) {
      if (this.isEmpty(node)) continue;
      const given = this.plain(node, key);
      const value = typeof given === 'string' ? (readSwitch(given) ?? given) : given;
      this.editor.push({ key, value, origin: this.originOf(keyNode) });
    }
  }

  /** A value of any shape, as plain data. */
  private plain(node: unknown, what: string): unknown {
    try {
      return (node as Node).toJS(this.document);
    } catch {
      throw this.fault(node, `${what} has an alias that cannot be followed; put text that starts with * in quotes`);
    }
  }

  private readFlag(key: string, node: unknown): string | string[] | boolean {
    const list = (): string[] => (yaml().isSeq(node) ? node.items : [node]).map((item) => this.text(item, key));
    if (key === 'in') return list();
    if (key === 'epoch-digits') return list().join(',');
    if (flagNamed(key as FlagName).value) return this.text(node, key);
    const on = readSwitch(this.text(node, key));
    if (on === undefined) throw this.fault(node, `${key} must be true or false`);
    return on;
  }

  private readFormat(name: string, node: unknown): NamedFormat {
    const what = `the format ${quote(name)}`;
    if (yaml().isScalar(node)) return { layout: this.text(node, what) };
    const format: Partial<NamedFormat> = {};
    for (const [key, value, keyNode] of this.entries(node, what)) {
      const known = FORMAT_KEYS.find((each) => each === key);
      if (!known) throw this.fault(keyNode, `unknown key ${quote(key)}; a format may hold ${FORMAT_KEYS.join(', ')}`);
      format[known] = this.text(value, key);
    }
    if (format.layout === undefined) throw this.fault(node, `${what} has no layout; add one`);
    return format as NamedFormat;
  }
}

/** Windows editors save with a byte-order mark, in UTF-16 or in a code page. */
function readText(path: string): string {
  if (!existsSync(path)) return '';
  const decoder = new Decoder(path, undefined);
  const stored = attempt(`read ${quote(path)}`, () => readFileSync(path));
  return UTF8.decode(Buffer.concat([decoder.decode(stored), decoder.end()]));
}
