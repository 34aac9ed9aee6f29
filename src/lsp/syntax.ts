// What a document's own syntax means for its stamps: where they may stand, what names them, and how one is replaced.
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { LF } from '../bytes/ascii.js';
import { UTF8 } from '../bytes/charset.js';
import { readTable } from '../locate/csv/header.js';
import { type Excerpt, textAfter, textBefore } from './span.js';

export interface Replacement extends Excerpt {
  readonly text: string;
}

export interface Syntax {
  /** A span's text, with a line feed in place of each character that no stamp can run across. */
  searchable(span: Excerpt): string;
  /** The key, variable or column whose value starts at a position. */
  nameAt(at: number): string | undefined;
  /** Fits a replacement to its place, so that the document stays valid. `numeric`: its text is a bare number. */
  fit(replacement: Replacement, numeric: boolean): Replacement;
}

const TABLE_HEAD = 16 << 10;
const JSON_HEAD = /^[\s[]*\{\s*"|^\s*\[\s*("|[\d.]+\s*,)/;

export function syntaxOf(document: TextDocument): Syntax {
  const kinds = `${document.languageId} ${/\.(\w+)$/.exec(document.uri)?.[1] ?? ''}`.toLowerCase();
  if (/\b[ct]sv\b/.test(kinds)) return new TableSyntax(document, kinds.includes('tsv') ? '\t' : undefined);
  return new TextSyntax(document, kinds.includes('json') || JSON_HEAD.test(document.getText().slice(0, 256)));
}

/** `ts=`, `"ts": "`, `ts := `, `ts(` and `<ts>` */
const NAME_BEFORE = /([\p{L}_][\p{L}\p{N}_.-]*)["']?\s*(?::=|[:=(>])[\s"'[(]*$/u;

/** The first quote in `5","14`. In a log a date and its time can be two quoted fields, but in JSON they are two values. */
const BETWEEN_FIGURES = /(?<=\d)"(?=[\s,;]*"\d)/g;

/** Code, prose and logs, any line of which may hold JSON. */
class TextSyntax implements Syntax {
  private readonly text: string;
  /** How far the quotes of a line were followed, so that many stamps on one long line cost one pass. */
  private followed = { lineStart: -1, at: 0, inJson: false, inString: false };

  constructor(
    private readonly document: TextDocument,
    private readonly allJson: boolean,
  ) {
    this.text = document.getText();
  }

  searchable({ start, end }: Excerpt): string {
    const inJson = (index: number): boolean => this.follow(start + index).inJson;
    return this.text
      .slice(start, end)
      .replace(BETWEEN_FIGURES, (quote, index: number) => (inJson(index) ? '\n' : quote));
  }

  nameAt(at: number): string | undefined {
    return NAME_BEFORE.exec(textBefore(this.text, at))?.[1];
  }

  /** As in the filter, JSON gets numeric formats as numbers and all others as strings. */
  fit(replacement: Replacement, numeric: boolean): Replacement {
    const { start, end, text } = replacement;
    const { inJson, inString } = this.follow(start);
    if (!inJson) return replacement;
    if (!inString) {
      return !numeric && this.isValue(start, end) ? { start, end, text: JSON.stringify(text) } : replacement;
    }
    const fillsString = this.text[start - 1] === '"' && this.text[end] === '"' && this.isValue(start - 1, end + 1);
    if (numeric && fillsString) return { start: start - 1, end: end + 1, text };
    return { start, end, text: JSON.stringify(text).slice(1, -1) };
  }

  /** Whether a span stands where JSON has a value, and so is no key and no part of a comment. */
  private isValue(start: number, end: number): boolean {
    return /(^|[:,[])\s*$/.test(textBefore(this.text, start)) && /^\s*($|[,\]}/])/.test(textAfter(this.text, end));
  }

  /** JSON starts with the line, or with its first object or member. No string goes on over a line end. */
  private follow(target: number): { inJson: boolean; inString: boolean } {
    const { text } = this;
    const lineStart = target - this.document.positionAt(target).character;
    if (lineStart !== this.followed.lineStart || target < this.followed.at) {
      const isMember = /^\s*"[^"]*"\s*:/.test(textAfter(text, lineStart, 256));
      this.followed = { lineStart, at: lineStart, inJson: this.allJson || isMember, inString: false };
    }
    let { at, inJson, inString } = this.followed;
    for (; at < target; at++) {
      const character = text[at];
      if (!inJson) inJson = character === '{' && /^\s*"/.test(text.slice(at + 1, at + 8));
      else if (character === '"') inString = !inString;
      else if (character === '\\') at++;
    }
    this.followed = { lineStart, at, inJson, inString };
    return this.followed;
  }
}

const QUOTED = /"[^"\r\n]*"/g;

/** CSV and TSV, a line at a time. */
class TableSyntax implements Syntax {
  private readonly delimiter: string;
  private readonly names: readonly string[];

  constructor(
    private readonly document: TextDocument,
    delimiter: string | undefined,
  ) {
    const head = Buffer.from(document.getText().slice(0, TABLE_HEAD));
    const table = readTable(head, LF, { delimiter, header: true, columns: [], keyColumn: undefined }, UTF8, false);
    this.delimiter = table ? String.fromCharCode(table.delimiter) : ',';
    // A row of numbers is data, and names nothing.
    this.names = table?.names.some((name) => /^\d/.test(name)) ? [] : (table?.names ?? []);
  }

  searchable({ start, end }: Excerpt): string {
    const quotedOrBare = new RegExp(`${QUOTED.source}|([^"]+)`, 'g');
    const text = this.document.getText().slice(start, end);
    return text.replace(quotedOrBare, (quoted, bare?: string) => bare?.replaceAll(this.delimiter, '\n') ?? quoted);
  }

  nameAt(at: number): string | undefined {
    const [outsideQuotes] = textBefore(this.document.getText(), at, TABLE_HEAD).replace(QUOTED, '').split('"');
    return this.names[outsideQuotes.split(this.delimiter).length - 1];
  }

  /** A cell gains quotes only where it needs them. */
  fit(replacement: Replacement): Replacement {
    const { start, end, text } = replacement;
    if (!text.includes(this.delimiter) && !/["\r\n]/.test(text)) return replacement;
    const before = this.document.getText().slice(start - this.document.positionAt(start).character, start);
    const inQuotes = before.replace(QUOTED, '').includes('"');
    if (inQuotes) return { start, end, text: text.replaceAll('"', '""') };
    const head = before.slice(before.lastIndexOf(this.delimiter) + 1);
    const [tail] = textAfter(this.document.getText(), end, TABLE_HEAD).split(this.delimiter, 1);
    const cell = `"${(head + text + tail).replaceAll('"', '""')}"`;
    return { start: start - head.length, end: end + tail.length, text: cell };
  }
}
