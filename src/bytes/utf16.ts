// UTF-16 to UTF-8 and back without loss. A lone surrogate travels as the three bytes that UTF-8 would give it
// (the scheme known as WTF-8), where the usual decoders would replace it.
import { isAscii, isUtf8, transcode } from 'node:buffer';
import { asBuffer } from './ascii.js';
import type { ByteOrder } from './charset.js';

const LONE_SURROGATE = /(\p{Surrogate})/u;

export class Utf16Decoder {
  /** Half a unit or half a pair, waiting for the rest. */
  private rest = Buffer.alloc(0);

  constructor(private readonly order: ByteOrder) {}

  decode(chunk: Uint8Array): Buffer {
    const bytes = this.rest.length > 0 ? Buffer.concat([this.rest, chunk]) : asBuffer(chunk);
    let end = bytes.length & ~1;
    if (end > 0 && (bytes[end - (this.order === 'le' ? 1 : 2)] & 0xfc) === 0xd8) end -= 2;
    this.rest = Buffer.from(bytes.subarray(end));
    return this.toUtf8(bytes.subarray(0, end));
  }

  /** What was still waiting at the end of input: text, and the odd byte of a file that was cut off. */
  end(): { text: Buffer; oddByte: Buffer } {
    const end = this.rest.length & ~1;
    return { text: this.toUtf8(this.rest.subarray(0, end)), oddByte: this.rest.subarray(end) };
  }

  private toUtf8(stored: Buffer): Buffer {
    const units = this.order === 'le' ? stored : Buffer.from(stored).swap16();
    try {
      return transcode(units, 'utf16le', 'utf8');
    } catch {
      const parts = units.toString('utf16le').split(LONE_SURROGATE);
      return Buffer.concat(parts.map((part, i) => (i % 2 === 0 ? Buffer.from(part) : spellSurrogate(part))));
    }
  }
}

function spellSurrogate(surrogate: string): Buffer {
  const unit = surrogate.charCodeAt(0);
  return Buffer.of(0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f));
}

export function encodeUtf16(utf8: Uint8Array, order: ByteOrder): Buffer {
  const bytes = asBuffer(utf8);
  let units: Buffer;
  if (isAscii(bytes)) units = Buffer.from(bytes.toString('latin1'), 'utf16le');
  else if (isUtf8(bytes)) units = transcode(bytes, 'utf8', 'utf16le');
  else units = Buffer.from(decodeWithSurrogates(bytes), 'utf16le');
  return order === 'le' ? units : units.swap16();
}

function decodeWithSurrogates(bytes: Buffer): string {
  let text = '';
  let done = 0;
  for (let at = bytes.indexOf(0xed); at >= 0; at = bytes.indexOf(0xed, at + 1)) {
    if (!(bytes[at + 1] >= 0xa0 && at + 2 < bytes.length)) continue;
    text += bytes.toString('utf8', done, at);
    text += String.fromCharCode(0xd000 | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f));
    done = at + 3;
  }
  return text + bytes.toString('utf8', done);
}
