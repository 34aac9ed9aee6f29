import { TsconvError } from '../base/errors.js';
import { asBuffer, NOTHING } from '../bytes/ascii.js';
import type { ByteOrder, Encoding } from '../bytes/charset.js';
import { Utf16Decoder } from '../bytes/utf16.js';

const MARKS: [bytes: Buffer, form: ByteOrder | 'utf8' | 'utf32'][] = [
  [Buffer.of(0xff, 0xfe, 0, 0), 'utf32'],
  [Buffer.of(0, 0, 0xfe, 0xff), 'utf32'],
  [Buffer.of(0xef, 0xbb, 0xbf), 'utf8'],
  [Buffer.of(0xff, 0xfe), 'le'],
  [Buffer.of(0xfe, 0xff), 'be'],
];
/** UTF-16 without a mark is known by this many bytes of ASCII characters and zeros in turn. */
const TELLING = 8;

/** Takes a byte-order mark off an input and turns UTF-16 into UTF-8. Any other bytes pass as they are. */
export class Decoder {
  /** The byte-order mark, and the byte order if the input is UTF-16. Known once `decode` has returned anything. */
  mark: Buffer = NOTHING;
  utf16: ByteOrder | undefined;
  /** The last byte of UTF-16 that was cut off. Known after `end`. */
  oddByte: Buffer = NOTHING;
  /** The first bytes, until they show how the input is stored. */
  private start: Buffer | undefined = NOTHING;
  private decoder: Utf16Decoder | undefined;
  /** The user has not said what the encoding is. */
  private readonly guesses: boolean;

  constructor(
    private readonly source: string,
    encoding: Encoding | undefined,
  ) {
    this.utf16 = encoding?.utf16;
    this.guesses = encoding === undefined;
  }

  decode(chunk: Uint8Array): Uint8Array {
    if (this.start === undefined) return this.decoder?.decode(chunk) ?? chunk;
    const start = this.start.length > 0 ? Buffer.concat([this.start, chunk]) : asBuffer(chunk);
    if (!isTooShortToTell(start)) return this.open(start);
    this.start = Buffer.from(start);
    return NOTHING;
  }

  /** Whatever was still held back. */
  end(): Uint8Array {
    const held = this.start === undefined ? NOTHING : this.open(this.start);
    const { text, oddByte } = this.decoder?.end() ?? { text: NOTHING, oddByte: NOTHING };
    this.oddByte = oddByte;
    return Buffer.concat([held, text]);
  }

  private open(start: Buffer): Uint8Array {
    const [mark = NOTHING, form] = MARKS.find(([bytes]) => bytes.equals(start.subarray(0, bytes.length))) ?? [];
    if (form === 'utf32') {
      throw new TsconvError(
        'BAD_INPUT',
        `${this.source}: UTF-32 is not supported; convert it first with \`iconv -f UTF-32 -t UTF-8\``,
      );
    }
    this.start = undefined;
    this.mark = mark;
    if (form !== undefined) this.utf16 = form === 'utf8' ? undefined : form;
    else if (this.guesses && start.length >= TELLING) this.utf16 = alternation(start.subarray(0, TELLING));
    this.decoder = this.utf16 && new Utf16Decoder(this.utf16);
    return this.decode(start.subarray(mark.length));
  }
}

function alternation(bytes: Buffer): ByteOrder | undefined {
  const zerosAt = (parity: number): boolean => bytes.every((byte, i) => (i % 2 === parity) === (byte === 0));
  return zerosAt(1) ? 'le' : zerosAt(0) ? 'be' : undefined;
}

function isTooShortToTell(start: Buffer): boolean {
  if (start.length >= TELLING) return false;
  const startsMark = MARKS.some(
    ([bytes]) => bytes.length > start.length && start.equals(bytes.subarray(0, start.length)),
  );
  return startsMark || (alternation(start) !== undefined && !(start.length === 1 && start[0] === 0x0a));
}
