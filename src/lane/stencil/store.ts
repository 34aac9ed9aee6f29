// Lays stencils out as the kernel reads them.
import { ZERO } from '../../bytes/ascii.js';
import type { LaneMemory } from '../kernel/memory.js';
import { LIMIT, STENCIL, WINDOW } from '../kernel/structs.js';
import type { Footprint } from './footprint.js';
import { type InputHole, LANES, type Stencil } from './stencil.js';

/** In a shuffle, this gives zero. As a span, it lets any byte pass. */
const ANY = 0xff;

/** What else has to be so for a stencil to be used. */
export interface Conditions {
  readonly footprint: Footprint;
  /** The address of an integer that has to stay as it is now. */
  readonly contextCell: number | undefined;
  /** What the stamp leaves there. */
  readonly nextContext: number;
  /** How many of its uses are to count as earnings. */
  readonly owed: number;
}

/** Where a stencil has the `WINDOW` fields for one byte of its input. */
export function windowByte(stencil: number, index: number): number {
  return stencil + STENCIL.size + (index >> 4) * WINDOW.size + (index & 15);
}

/** Stores the part of a stencil that tells whether it fits at `at`. Returns its address, or nothing if it is too large. */
export function storeWindow(
  memory: LaneMemory,
  at: number,
  footprint: Footprint,
  holes: readonly InputHole[],
): number | undefined {
  const { bytes } = memory;
  const digits = holes.filter(({ lane }) => lane < LANES);
  const digitsStart = digits.length === 0 ? at : Math.min(...digits.map((hole) => hole.at));
  const width = (footprint.end - footprint.start + 15) & ~15;
  if (width > LIMIT.window || digits.some((hole) => hole.at - digitsStart >= LIMIT.digits)) return undefined;

  const address = memory.allocate(STENCIL.size + (width / 16) * WINDOW.size);
  const accept = (position: number, low: number, span: number): void => {
    const byte = windowByte(address, position - footprint.start);
    bytes[byte + WINDOW.low] = low;
    bytes[byte + WINDOW.span] = span;
  };
  for (let position = footprint.start; position < footprint.start + width; position++) {
    if (footprint.has(position)) accept(position, bytes[position], 0);
    else accept(position, 0, ANY);
  }
  for (const hole of holes) accept(hole.at, ZERO + hole.least, hole.most - hole.least);

  bytes.fill(ANY, address + STENCIL.gather, address + STENCIL.gather + LIMIT.digits);
  for (const { at: position, lane } of digits) {
    const index = position - digitsStart;
    bytes[address + STENCIL.gather + (index & ~15) + lane] = index & 15;
  }
  memory.setFields(address, STENCIL, {
    windowStart: footprint.start - at,
    windowEnd: windowByte(address, width),
    digitsStart: digitsStart - at,
    // A stencil that needs no context compares its own with itself.
    contextCell: address + STENCIL.context,
  });
  return address;
}

/** Stores a stencil that is to be tried at `at`. Returns its address, or nothing if it is too large. */
export function storeStencil(
  memory: LaneMemory,
  at: number,
  stencil: Stencil,
  conditions: Conditions,
): number | undefined {
  const { bytes } = memory;
  const { input, output, from, until } = stencil;
  const { footprint, contextCell, nextContext, owed } = conditions;
  const template = output?.template ?? '';
  const address = template.length > LIMIT.text ? undefined : storeWindow(memory, at, footprint, input.holes);
  if (address === undefined) return undefined;

  bytes.write(template, address + STENCIL.template, 'latin1');
  bytes.fill(ANY, address + STENCIL.scatter, address + STENCIL.scatter + LIMIT.text);
  for (const hole of output?.holes ?? []) bytes[address + STENCIL.scatter + hole.at] = hole.lane;

  new Int16Array(bytes.buffer, address + STENCIL.weights, 8).set([input.base ** 2, input.base, 1, 0, 100, 1, 100, 1]);
  memory.words.set([stencil.editFrom - at, stencil.editTo - at, 0, template.length], (address + STENCIL.edit) >> 2);
  memory.doubles[(address + STENCIL.origin) >> 3] = input.origin;
  if (contextCell !== undefined)
    memory.setFields(address, STENCIL, { contextCell, nextContext, context: memory.get(contextCell) });
  const { base, origin } = output ?? input;
  memory.setFields(address, STENCIL, {
    end: stencil.end - at,
    firstSecond: from - input.origin,
    secondCount: until - from,
    bias: input.origin - origin,
    base,
    reciprocal: Math.ceil(2 ** 32 / base),
    textLength: template.length,
    growth: template.length - (stencil.editTo - stencil.editFrom),
    leads: stencil.leads,
    inRange: stencil.inRange,
    owed,
  });
  return address;
}
