import type { LaneMemory } from '../kernel/memory.js';
import { KIND, SKELETON, STEP } from '../kernel/structs.js';

/** Fixed bytes, and what follows them: a stamp from a tree, a value with its `CHECK`s, or the end of the record. */
export interface Segment {
  readonly fixed: Buffer;
  readonly tree?: number;
  readonly checks?: number;
}

const MOST_STEPS = 512;
/** A record that fits none is held against them all, so there must not be many. */
const MOST_SKELETONS = 8;

/** The shapes of record that have been seen, as a ring in the kernel's memory. */
export class Skeletons {
  private readonly known = new Set<string>();

  constructor(
    private readonly memory: LaneMemory,
    /** The address of the integer that points into the ring. */
    private readonly entry: number,
  ) {}

  get empty(): boolean {
    return this.known.size === 0;
  }

  /** Returns false if the skeleton is there already, or is too long. */
  add(parts: readonly Segment[]): boolean {
    const { memory, known, entry } = this;
    const key = parts.map(({ fixed, tree, checks }) => `${fixed.toString('latin1')}\n${tree} ${checks}`).join('\n');
    const steps = parts.flatMap(stepsOf);
    if (known.has(key) || steps.length > MOST_STEPS) return false;
    if (known.size === MOST_SKELETONS) known.clear();

    const skeleton = memory.allocate(SKELETON.size + steps.length * STEP.size);
    for (const [i, { fixed, kind, tree = 0, checks = 0 }] of steps.entries()) {
      const step = skeleton + SKELETON.size + i * STEP.size;
      memory.bytes.set(fixed, step + STEP.bytes);
      memory.bytes.fill(0xff, step + STEP.mask, step + STEP.mask + fixed.length);
      memory.setFields(step, STEP, { length: fixed.length, kind, tree, checks });
    }
    const before = this.empty ? skeleton : memory.get(entry);
    memory.set(skeleton + SKELETON.next, memory.get(before + SKELETON.next));
    memory.set(before + SKELETON.next, skeleton);
    memory.set(entry, skeleton);
    known.add(key);
    return true;
  }
}

/** A step has at most sixteen fixed bytes. */
function stepsOf(part: Segment): (Segment & { kind: number })[] {
  const last = part.tree !== undefined ? KIND.stamp : part.checks !== undefined ? KIND.value : KIND.end;
  const count = Math.max(Math.ceil(part.fixed.length / 16), 1);
  return Array.from({ length: count }, (_, i) => ({
    ...part,
    fixed: part.fixed.subarray(i * 16, i * 16 + 16),
    kind: i === count - 1 ? last : KIND.fixed,
  }));
}
