// What the first bytes of an input say about its shape.
import { TsconvError } from '../base/errors.js';
import { CR, LF } from '../bytes/ascii.js';
import type { LineEnd } from '../locate/lines.js';

/** The head is this many bytes, or up to the first line end if that comes later. */
export const HEAD_SIZE = 64 << 10;

/**
 * Which byte ends the records, or nothing if that is not clear yet. Progress bars put lone CRs into logs,
 * so text counts as having CR line ends only if its `whole` head has no LF.
 */
export function findLineEnd(head: Buffer, quoted: boolean, whole: boolean): LineEnd | undefined {
  if (quoted) {
    const first = /\n|\r[^\n]/.exec(head.toString('latin1').replace(/(?<=^|[,;|\t])"(?:[^"]|"")*(?:"|$)/g, 'x'))?.[0];
    if (first) return first === '\n' ? LF : CR;
  } else if (head.includes(LF)) {
    return LF;
  }
  if (!whole) return undefined;
  return head.includes(CR) && !head.includes(LF) && (head.length < HEAD_SIZE || head.indexOf(CR) < head.length - 1)
    ? CR
    : LF;
}

/** Refuses JSON whose first object is spread over lines. Returns whether the head is enough to tell. */
export function checkOneObjectPerLine(head: Buffer, source: string): boolean {
  const text = head.toString('latin1');
  const opening = /^[\s[]*\{(.*)[\r\n]+\s*(\S?)/.exec(text);
  if (!opening) return !/^[\s[]*(\{.*)?$/.test(text);
  const [, firstLine, next] = opening;
  if (!/^$|[,[{]$/.test(firstLine.trim().replace(/\},$/, '}'))) return true;
  if (next === '') return false;
  if (next !== '"' && !(next === '{' && firstLine.trimEnd().endsWith('['))) return true;
  throw new TsconvError(
    'BAD_INPUT',
    `${source}: this JSON is pretty-printed, and JSON Lines has one object on each line; ` +
      'compact it first with `jq -c .`, or convert it as text with --text',
  );
}
