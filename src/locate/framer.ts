import { asBuffer, LF } from '../bytes/ascii.js';
import { type Block, sharedBlock } from '../bytes/block.js';
import { ByteBuffer } from '../bytes/byte-buffer.js';
import type { LineEnd } from './lines.js';

/** How much input is worked on at once. Less makes for more system calls; more falls out of a core's own cache. */
export const BLOCK_SIZE = 512 << 10;
/** A record longer than this that still has not ended is read again only when it has grown by half. */
const LONG_RECORD = 1 << 20;

/**
 * Gathers chunks that are cut anywhere into blocks that start on a record.
 * `rest` is always the start of one record that has not ended, and nothing else.
 */
export class Framer {
  rest = new ByteBuffer();
  private retryAt = 0;

  /** With `endsAnywhere`, a record needs no line end. */
  constructor(
    private readonly lineEnd: LineEnd,
    private readonly endsAnywhere = false,
  ) {}

  /** The rest and the chunk as a block, if a record may have ended or `force` is set. Follow it with `keep`. */
  frame(chunk: Uint8Array, force: boolean): Block | undefined {
    const { rest } = this;
    const bytes = asBuffer(chunk);
    const due = rest.length + chunk.length >= this.retryAt;
    const mayEnd = due && (this.endsAnywhere || bytes.includes(this.lineEnd) || bytes.includes(LF));
    if (mayEnd || force) return sharedBlock().load(rest.contents(), chunk);
    rest.append(chunk);
    return undefined;
  }

  /** Keeps a block's input from a position on, for the next block. */
  keep({ bytes, end }: Block, from: number): void {
    if (this.rest.length > LONG_RECORD && end - from < BLOCK_SIZE) this.rest = new ByteBuffer();
    this.restart(bytes.subarray(from, end));
  }

  restart(rest: Uint8Array): void {
    this.rest.length = 0;
    this.rest.append(rest);
    // Only a quoted cell holds line ends. Scanning a huge one from its start for each of them would be quadratic.
    this.retryAt = rest.length > LONG_RECORD ? rest.length * 1.5 : 0;
  }
}

/** Cuts a chunk to the size of blocks. */
export function* slices(chunk: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < chunk.length; at += BLOCK_SIZE) yield chunk.subarray(at, at + BLOCK_SIZE);
}
