// Keeps binary input from being converted as if it were text.
import { isUtf8 } from 'node:buffer';
import { TsconvError } from '../../base/errors.js';
import { findEncoding } from '../../bytes/charset.js';
import type { TransformOptions } from '../../stream/options.js';
import { binaryFormatOf } from './signatures.js';

/** What to refuse: the known binary formats, or also what merely looks binary, or nothing. */
export type Screening = 'formats' | 'all' | 'none';

/** Enough for every signature, and for a fair count of control characters. */
const HEAD_SIZE = 40 << 10;
const COUNTED_SIZE = 8 << 10;
/** An input that arrives in small pieces is judged again with each, until it has shown this much. */
const LEAST_HEAD_SIZE = 512;

export class BinaryInput extends TsconvError {
  constructor(
    name: string,
    /** Such as "a tar archive". */
    readonly format: string,
  ) {
    super('BAD_INPUT', `${name} is ${format}, not text; unpack or export it first, or force it through with --text`);
  }
}

/**
 * `--text` lets everything through, or with `least` everything but the known formats. UTF-16 looks binary, so naming
 * it also turns that test off.
 */
export function screeningFor({ text, encoding }: TransformOptions, least: Screening = 'none'): Screening {
  if (text) return least;
  return encoding !== undefined && findEncoding(encoding).utf16 ? 'formats' : 'all';
}

/** An input that is screened. */
interface Subject {
  readonly name: string;
  readonly screening: Screening | undefined;
  binary: string | undefined;
}

/** Passes chunks on without delay, and throws `BinaryInput` as soon as their start shows that they are no text. */
export async function* screened(chunks: AsyncIterable<Uint8Array>, subject: Subject): AsyncGenerator<Uint8Array> {
  const { name, screening } = subject;
  let head: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    if (head.length < LEAST_HEAD_SIZE) {
      head = Buffer.concat([head, chunk.subarray(0, HEAD_SIZE)]);
      subject.binary = binaryFormatOf(head) ?? (screening === 'all' && looksBinary(head) ? 'binary data' : undefined);
      if (subject.binary && screening !== 'none') throw new BinaryInput(name, subject.binary);
    }
    yield chunk;
  }
}

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: counting them is the purpose

/**
 * Control characters that neither a terminal nor a delimited format has a use for, and runs of NULs. A run counts
 * once, since a crash leaves one long run in a log. A single NUL may part two records.
 */
const ODDITIES = /[\x04-\x06\x10-\x19]|\0{2,}/g;
/** A byte-order mark, or ASCII characters and zeros in turn. */
const WIDE_TEXT = /^(\xff\xfe|\xfe\xff|\0\0\xfe\xff|(\0[^\0]){4}|([^\0]\0){4})/;
const PLAIN_OPENING = /^\0*[^\0-\x08\x10-\x19]{16}/;

// biome-ignore-end lint/suspicious/noControlCharactersInRegex: counting them is the purpose

/** In random bytes, one in twenty is an oddity. */
const BYTES_PER_ODDITY = 40;
/** A log may quote some garbage, so an input that opens as text does needs much more of it. */
const LEAST_ODDITIES = { afterPlainOpening: 200, otherwise: 16 };

function looksBinary(head: Buffer): boolean {
  const text = head.toString('latin1', 0, COUNTED_SIZE);
  const oddities = text.match(ODDITIES)?.length ?? 0;
  if (oddities < LEAST_ODDITIES.otherwise || WIDE_TEXT.test(text)) return false;
  if (oddities < LEAST_ODDITIES.afterPlainOpening && PLAIN_OPENING.test(text)) return false;
  return oddities * BYTES_PER_ODDITY > text.replaceAll('\0', '').length && !isLinesOfText(head, text);
}

const LEAST_LINES = 8;

/** The log of a serial line or a chat may have control characters on every line, but each still opens as text does. */
function isLinesOfText(head: Buffer, text: string): boolean {
  const whole = text.slice(0, text.lastIndexOf('\n') + 1);
  const lines = whole.split('\n').slice(0, -1);
  const plain = lines.filter((line) => PLAIN_OPENING.test(line)).length;
  const mostlyPlain = plain >= LEAST_LINES && plain >= lines.length * 0.9;
  return mostlyPlain && PLAIN_OPENING.test(lines[0]) && isUtf8(head.subarray(0, whole.length));
}
