import { ASSEMBLED } from '../base/assembled.js';
import { once } from '../base/cache.js';
import { scalarKernel } from './scalar-kernel.js';

/**
 * The loops that touch every byte. All arguments but bytes and probes are addresses in the kernel's memory, and a
 * bitmap has one bit for each byte from `start` on. Results for the 64 bytes after `end` are arbitrary.
 */
export interface Loops {
  /** Fills the bitmap: set where the byte is one of three. */
  markBytes(start: number, end: number, bitmap: number, a: number, b: number, c: number): void;
  /** Adds to the bitmap the places where four probes all pass. The first probe has offset 0. */
  markPattern(start: number, end: number, bitmap: number, a: number, b: number, c: number, d: number): void;
  /**
   * Fills the bitmap for up to eight patterns within four bytes, in one pass. For each of those bytes, `tables` has
   * sixteen entries for its low half and sixteen for its high half, with a bit for each pattern that lets it pass.
   * Sixteen bytes of 15 follow.
   */
  markShortPatterns(start: number, end: number, bitmap: number, tables: number): void;
  /** Writes the address of each marked byte as a 32-bit integer, and returns the end of that list. */
  listMarks(start: number, end: number, bitmap: number, list: number): number;
  /** Copies the input from `start` through one or more edits, and returns the end of the output after the last. */
  splice(start: number, edits: number, editsEnd: number, text: number, out: number): number;
}

export interface Kernel extends Loops {
  readonly memory: ArrayBuffer;
  /** The same memory for other modules, if the kernel is WebAssembly. */
  readonly wasmMemory?: WebAssembly.Memory;
}

const PAGE = 65536;

export function loadModule(file: string): WebAssembly.Module {
  return new WebAssembly.Module(Buffer.from(ASSEMBLED[file], 'base64'));
}

const compiled = once(() => loadModule('kernel.wasm'));

export function vectorKernel(size: number): Kernel {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(size / PAGE) });
  const { exports } = new WebAssembly.Instance(compiled(), { env: { memory } });
  return { ...(exports as unknown as Loops), memory: memory.buffer, wasmMemory: memory };
}

/** A kernel with at least `size` bytes of memory. */
export function createKernel(size: number): Kernel {
  try {
    return vectorKernel(size);
  } catch {
    // No WebAssembly (--jitless), no SIMD, or no address space for its guard pages.
    return scalarKernel(size);
  }
}
