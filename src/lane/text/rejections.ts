import type { Reader } from '../../plan/reader.js';
import { Footprint } from '../stencil/footprint.js';

/** What is tried at one position: a reader, or several in turn. */
export type Attempt = Pick<Reader, 'hasShape' | 'replay'>;

const SLOT_BITS = 14;
const GOLDEN_RATIO = 0x9e3779b1 | 0;
/** A node is a number and, in its low byte, the offset that it looks at, plus this. */
const ORIGIN = 128;
const ROOT = (1 << 8) | ORIGIN;
const LEAF = 0;
const MOST_NODES = 1 << 22;
const DEEPEST = 32;

/** Only one failure in so many is recorded, which favours those that come often. */
const RECORDED_SHARE = 4;
/** Recording is slow, so after the first ones each has to be paid for by this many lookups. */
const FIRST_RECORDS = 1500;
const LOOKUPS_PER_RECORD = 1000;

/**
 * Remembers where an attempt finds nothing, as it mostly does at the words before a stamp. The parsers always read the
 * same next byte after the same earlier ones, so the failures form a decision tree, whose edges lie in a hash table.
 */
export class Rejections {
  /** Pairs of a node with a byte, and the node that they lead to. A new edge simply takes the slot of an old one. */
  private edges: Int32Array | undefined;
  private nodes = 1;
  private failures = 0;
  private credit = FIRST_RECORDS * LOOKUPS_PER_RECORD;

  constructor(private readonly attempt: Attempt) {}

  /** Whether the attempt is known to fail at a position. */
  has(bytes: Uint8Array, at: number): boolean {
    const { edges } = this;
    if (edges === undefined) return false;
    if (this.credit < FIRST_RECORDS * LOOKUPS_PER_RECORD) this.credit++;
    for (let node = ROOT; node !== LEAF; ) {
      const key = keyOf(node, bytes, at);
      const slot = slotOf(key);
      if (edges[slot] !== key) return false;
      node = edges[slot + 1];
    }
    return true;
  }

  /** If the attempt is known to fail at a position, adds what it reads there to a footprint. */
  retrace(bytes: Uint8Array, at: number, footprint: Footprint): boolean {
    if (!this.has(bytes, at)) return false;
    const edges = this.edges as Int32Array;
    for (let node = ROOT; node !== LEAF; node = edges[slotOf(keyOf(node, bytes, at)) + 1])
      footprint.add(at + (node & 0xff) - ORIGIN);
    return true;
  }

  /** Takes note that the attempt has failed at a position. It is not recorded if that took reading up to `limit`. */
  add(bytes: Buffer, at: number, limit = at + ORIGIN): void {
    this.failures = (this.failures + 1) % RECORDED_SHARE;
    if (this.failures !== 0 || this.credit < LOOKUPS_PER_RECORD || this.nodes > MOST_NODES) return;
    this.credit -= LOOKUPS_PER_RECORD;
    const footprint = new Footprint(bytes, at, 0, bytes.length);
    footprint.add(at);
    const fails = footprint.record((view) => !this.attempt.replay(view, at));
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
