import type { Reader } from '../../plan/read/reader.js';
import { Footprint } from '../stencil/footprint.js';

const SLOT_BITS = 14;
const GOLDEN_RATIO = 0x9e3779b1 | 0;
/** A node is a number and, in its low byte, the offset that it looks at, plus this. */
const ORIGIN = 128;
const ROOT = (1 << 8) | ORIGIN;
const LEAF = 0;
const DEEPEST = 32;

/** Only one failure in so many is recorded, which favours those that come often. */
const RECORDED_SHARE = 4;
/** Recording is slow, and a log has only so many kinds of message. */
const MOST_RECORDS = 1500;

/**
 * Remembers where a reader finds nothing, as it does at the start of most strings. The parsers always read the
 * same next byte after the same earlier ones, so the failures form a decision tree, whose edges lie in a hash table.
 */
export class Rejections {
  /** Pairs of a node with a byte, and the node that they lead to. A new edge simply takes the slot of an old one. */
  private edges: Int32Array | undefined;
  private nodes = 1;
  private failures = 0;

  constructor(private readonly reader: Reader) {}

  /** Whether the reader is known to fail at a position. */
  has(bytes: Uint8Array, at: number): boolean {
    const { edges } = this;
    if (edges === undefined) return false;
    for (let node = ROOT; node !== LEAF; ) {
      const key = keyOf(node, bytes, at);
      const slot = slotOf(key);
      if (edges[slot] !== key) return false;
      node = edges[slot + 1];
    }
    return true;
  }

  /** Takes note that the reader has failed at a position. It is not recorded if that took reading up to `limit`. */
  add(bytes: Buffer, at: number, limit: number): void {
    if (this.failures >= MOST_RECORDS * RECORDED_SHARE || ++this.failures % RECORDED_SHARE !== 0) return;
    const footprint = new Footprint(bytes, at, 0, bytes.length);
    footprint.add(at);
    const fails = footprint.record((view) => !this.reader.replay(view, at));
    const { order, start, end } = footprint;
    if (!fails || order.length > DEEPEST || start < at - ORIGIN || end > Math.min(limit, at + ORIGIN)) return;

    this.edges ??= new Int32Array(2 << SLOT_BITS);
    const { edges } = this;
    for (let i = 1, node = ROOT; i <= order.length; i++) {
      const key = keyOf(node, bytes, at);
      const slot = slotOf(key);
      const offset = i < order.length ? order[i] - at + ORIGIN : undefined;
      if (
        edges[slot] !== key ||
        offset === undefined ||
        edges[slot + 1] === LEAF ||
        (edges[slot + 1] & 0xff) !== offset
      ) {
        edges[slot] = key;
        edges[slot + 1] = offset === undefined ? LEAF : (++this.nodes << 8) | offset;
      }
      node = edges[slot + 1];
    }
  }
}

const keyOf = (node: number, bytes: Uint8Array, at: number): number =>
  (node & ~0xff) | bytes[at + (node & 0xff) - ORIGIN];
const slotOf = (key: number): number => (Math.imul(key, GOLDEN_RATIO) >>> (32 - SLOT_BITS)) << 1;
