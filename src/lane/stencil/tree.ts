import { type ByteSet, ZERO } from '../../bytes/ascii.js';
import type { LaneMemory } from '../kernel/memory.js';
import { BRANCH, LIMIT, STENCIL, TREE, WINDOW } from '../kernel/structs.js';
import type { Footprint } from './footprint.js';
import { LANES, type Stencil } from './stencil.js';

/** In a shuffle, this gives zero. As a span, it lets any byte pass. */
const ANY = 0xff;
/** Stencils for the same bytes differ in their span or context. Those beyond this many are forgotten. */
const LONGEST_CHAIN = 8;

/** What else has to be so for a stencil to be used. */
export interface Conditions {
  readonly footprint: Footprint;
  /** The footprint also shows that no match starts before the stamp. */
  readonly isolated: boolean;
  /** The address of an integer that has to stay as it is now. */
  readonly contextCell: number | undefined;
  /** How many of its uses are to count as earnings. */
  readonly owed: number;
}

/**
 * The stencils for one kind of place, in the kernel's memory. Each branch looks at half a byte in which the stencils
 * under it differ, so a lookup ends at the one leaf that can fit, whatever the number of days and surroundings.
 */
export class StencilTree {
  readonly address: number;
  /** The bytes at which some stencil may fit. Asking this is far cheaper than a lookup that fails. */
  readonly starts: ByteSet = new Uint8Array(256);
  private readonly memory: LaneMemory;

  constructor(memory: LaneMemory) {
    this.memory = memory;
    this.address = memory.allocate(TREE.size);
  }

  /** Whether some stencil fits at a position. Not to be asked during a run. */
  fits(at: number): boolean {
    const { kernel } = this.memory;
    kernel.beginRun();
    return kernel.restamp(this.address, at, 0) !== 0;
  }

  /** Adds a stencil that is to be tried at `at`. Returns false if it is too large. */
  add(at: number, stencil: Stencil, conditions: Conditions): boolean {
    const { memory } = this;
    const address = this.store(at, stencil, conditions);
    if (address === undefined) return false;
    if (stencil.input.holes.some((hole) => hole.at === at)) this.starts.fill(1, ZERO, ZERO + 10);
    this.starts[memory.bytes[at]] = 1;
    memory.stamps.set(address, stencil.stamp);
    memory.set(this.address + TREE.recent, address);

    let link = this.address + TREE.root;
    while (memory.get(link) & 1) link = this.linkOf(memory.get(link) - 1, at);
    const leaf = memory.get(link);
    const branch = leaf === 0 ? undefined : this.part(address, leaf);
    if (branch === undefined) {
      memory.set(link, this.chain(address, leaf));
    } else {
      memory.set(this.linkOf(branch, at), address);
      memory.set(link, branch + 1);
    }
    return true;
  }

  private linkOf(branch: number, at: number): number {
    const { memory } = this;
    const byte = memory.bytes[at + memory.get(branch + BRANCH.offset)];
    return branch + BRANCH.links + 4 * ((byte >> memory.get(branch + BRANCH.shift)) & 15);
  }

  private chain(stencil: number, rest: number): number {
    const { memory } = this;
    memory.set(stencil + STENCIL.next, rest);
    let last = stencil;
    for (let count = 1; count < LONGEST_CHAIN && last !== 0; count++) last = memory.get(last + STENCIL.next);
    if (last !== 0) memory.set(last + STENCIL.next, 0);
    return stencil;
  }

  /** A branch that tells a new stencil from a leaf, and has the leaf under it. Nothing if no half of a byte does. */
  private part(stencil: number, leaf: number): number | undefined {
    const { memory } = this;
    const start = memory.get(stencil + STENCIL.windowStart);
    // The stamp and what follows it come first, as they do for the parsers; then what stands before it, nearest first.
    for (let i = 0; i < LIMIT.window; i++) {
      const offset = i < LIMIT.window + start ? i : LIMIT.window + start - 1 - i;
      for (let shift = 0; shift <= 4; shift += 4) {
        const own = this.halfAt(stencil, offset, shift);
        const other = this.halfAt(leaf, offset, shift);
        if (own < 0 || other < 0 || own === other) continue;
        const branch = memory.allocate(BRANCH.size);
        memory.setFields(branch, BRANCH, { offset, shift });
        memory.set(branch + BRANCH.links + 4 * other, leaf);
        return branch;
      }
    }
    return undefined;
  }

  /** The value that half of a byte has wherever a stencil fits, or -1 if it varies. */
  private halfAt(stencil: number, offset: number, shift: number): number {
    const { memory } = this;
    const index = offset - memory.get(stencil + STENCIL.windowStart);
    const byte = windowByte(stencil, index);
    if (index < 0 || byte >= memory.get(stencil + STENCIL.windowEnd)) return -1;
    const low = memory.bytes[byte + WINDOW.low];
    const high = low + memory.bytes[byte + WINDOW.span];
    return low >> shift === high >> shift ? (low >> shift) & 15 : -1;
  }

  private store(at: number, stencil: Stencil, conditions: Conditions): number | undefined {
    const { memory } = this;
    const { bytes } = memory;
    const { input, output, from, until } = stencil;
    const { footprint, isolated, contextCell, owed } = conditions;
    const digits = input.holes.filter(({ lane }) => lane < LANES);
    const digitsStart = Math.min(stencil.end, ...digits.map((hole) => hole.at));
    const template = output?.template ?? '';
    const width = (footprint.end - footprint.start + 15) & ~15;
    if (width > LIMIT.window || template.length > LIMIT.text) return undefined;
    if (digits.some((hole) => hole.at - digitsStart >= LIMIT.digits)) return undefined;

    const address = memory.allocate(STENCIL.size + (width / 16) * WINDOW.size);
    const accept = (position: number, low: number, span: number): void => {
      bytes[windowByte(address, position - footprint.start) + WINDOW.low] = low;
      bytes[windowByte(address, position - footprint.start) + WINDOW.span] = span;
    };
    for (let position = footprint.start; position < footprint.start + width; position++) {
      if (footprint.has(position)) accept(position, bytes[position], 0);
      else accept(position, 0, ANY);
    }
    for (const hole of input.holes) accept(hole.at, ZERO + hole.least, hole.most - hole.least);

    bytes.fill(ANY, address + STENCIL.gather, address + STENCIL.gather + LIMIT.digits);
    for (const { at: position, lane } of digits) {
      const index = position - digitsStart;
      bytes[address + STENCIL.gather + (index & ~15) + lane] = index & 15;
    }
    bytes.write(template, address + STENCIL.template, 'latin1');
    bytes.fill(ANY, address + STENCIL.scatter, address + STENCIL.scatter + LIMIT.text);
    for (const hole of output?.holes ?? []) bytes[address + STENCIL.scatter + hole.at] = hole.lane;

    new Int16Array(bytes.buffer, address + STENCIL.weights, 8).set([input.base ** 2, input.base, 1, 0, 100, 1, 100, 1]);
    memory.words.set([stencil.editFrom - at, stencil.editTo - at, 0, template.length], (address + STENCIL.edit) >> 2);
    memory.doubles[(address + STENCIL.origin) >> 3] = input.origin;
    const { base, origin } = output ?? input;
    memory.setFields(address, STENCIL, {
      windowStart: footprint.start - at,
      windowEnd: windowByte(address, width),
      digitsStart: digitsStart - at,
      end: stencil.end - at,
      // A stencil that needs no context compares its own with itself.
      contextCell: contextCell ?? address + STENCIL.context,
      context: contextCell === undefined ? 0 : memory.get(contextCell),
      firstSecond: from - input.origin,
      secondCount: until - from,
      bias: input.origin - origin,
      base,
      reciprocal: Math.ceil(2 ** 32 / base),
      textLength: template.length,
      growth: template.length - (stencil.editTo - stencil.editFrom),
      leads: stencil.leads,
      inRange: stencil.inRange,
      isolated,
      owed,
    });
    return address;
  }
}

/** Where a stencil has the `WINDOW` fields for one byte of its input. */
function windowByte(stencil: number, index: number): number {
  return stencil + STENCIL.size + (index >> 4) * WINDOW.size + (index & 15);
}
