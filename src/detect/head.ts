// What the first bytes of an input say about its shape.
import { TsconvError } from '../base/errors.js';
import { CR, LF } from '../bytes/ascii.js';
import type { Charset } from '../bytes/charset.js';
import { readTable, type Table } from '../locate/csv-header.js';
import type { LineEnd } from '../locate/lines.js';
import type { Structure } from './findings.js';

/** The head is this many bytes, or up to the first line end if that comes later. */
export const HEAD_SIZE = 64 << 10;

export interface Shape {
  readonly lineEnd: LineEnd;
  readonly table?: Table;
}

export interface ShapeRequest {
  readonly source: string;
  readonly structure: Structure;
  readonly charset: Charset;
  /** No more input will come. */
  readonly complete: boolean;
}

const QUOTED_CELL = /(?<=^|[,;|\t])"(?:[^"]|"")*(?:"|$)/g;

export const hasLineEnd = (bytes: Uint8Array): boolean => bytes.includes(LF) || bytes.includes(CR);

/** The shape of an input that starts with `arrived`, or nothing if it is too early to tell. */
export function readShape(arrived: Buffer, { source, structure, charset, complete }: ShapeRequest): Shape | undefined {
  const whole = complete || arrived.length > HEAD_SIZE;
  const short = arrived.subarray(0, HEAD_SIZE);
  const head = hasLineEnd(short) ? short : arrived;
  const lineEnd = findLineEnd(head, structure.kind === 'csv', whole);
  if (lineEnd === undefined) return undefined;
  if (structure.kind === 'json' && !checkOneObjectPerLine(head, source) && !whole) return undefined;
  if (structure.kind !== 'csv') return { lineEnd };

  const lines = complete && head.length === arrived.length ? head : head.subarray(0, head.lastIndexOf(lineEnd) + 1);
  const table = readTable(lines, lineEnd, structure, charset, !whole);
  return table && { lineEnd, table };
}

/**
 * Which byte ends the records, or nothing if that is not clear yet. Progress bars put lone CRs into logs,
 * so text counts as having CR line ends only if its `whole` head has no LF.
 */
function findLineEnd(head: Buffer, quoted: boolean, whole: boolean): LineEnd | undefined {
  if (quoted) {
    const first = /\n|\r[^\n]/.exec(head.toString('latin1').replace(QUOTED_CELL, 'x'))?.[0];
    if (first) return first === '\n' ? LF : CR;
  } else if (head.includes(LF)) {
    return LF;
  }
  if (!whole) return undefined;
  const firstCr = head.indexOf(CR);
  // A CR at the very end of a full head may be half of a CRLF.
  const cutOff = head.length >= HEAD_SIZE && firstCr === head.length - 1;
  return firstCr >= 0 && !cutOff && !head.includes(LF) ? CR : LF;
}

/** Refuses JSON whose first object is spread over lines. Returns whether the head is enough to tell. */
function checkOneObjectPerLine(head: Buffer, source: string): boolean {
  const text = head.toString('latin1');
  const opening = /^[\s[]*\{(.*)[\r\n]+\s*(\S?)/.exec(text);
  if (!opening) return !/^[\s[]*(\{.*)?$/.test(text);
  const firstLine = opening[1].trim();
  const next = opening[2];
  const unfinished = firstLine === '' || /([[{]|(?<!\}),)$/.test(firstLine);
  if (!unfinished) return true;
  if (next === '') return false;
  const continued = next === '"' || (next === '{' && firstLine.endsWith('['));
  if (!continued) return true;
  throw new TsconvError(
    'BAD_INPUT',
    `${source}: this JSON is pretty-printed, and JSON Lines has one object on each line; ` +
      'compact it first with `jq -c .`, or convert it as text with --text',
  );
}
