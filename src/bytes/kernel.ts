import { ASSEMBLED } from '../base/assembled.js';
import { once } from '../base/cache.js';

/**
 * The loops that touch every byte. All arguments but bytes and probes are addresses in the kernel's memory, and a
 * bitmap has one bit for each byte from `start` on. Results for the 64 bytes after `end` are arbitrary.
 */
interface Loops {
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

/** The kernel in plain JavaScript, a byte at a time. */
export function scalarKernel(size: number): Kernel {
  const memory = new ArrayBuffer(Math.ceil(size / 64) * 64);
  const bytes = new Uint8Array(memory);
  const words = new Int32Array(memory);
  const passes = (at: number, probe: number): boolean =>
    ((bytes[at + (probe >> 16)] ^ (probe >> 8)) & probe & 0xff) === 0;

  return {
    memory,

    markBytes(start, end, bitmap, a, b, c) {
      bytes.fill(0, bitmap, bitmap + ((end - start + 7) >> 3));
      for (let i = 0; i < end - start; i++) {
        const byte = bytes[start + i];
        if (byte === a || byte === b || byte === c) bytes[bitmap + (i >> 3)] |= 1 << (i & 7);
      }
    },

    markPattern(start, end, bitmap, a, b, c, d) {
      for (let i = 0, at = start; at < end; i++, at++) {
        if (passes(at, b) && passes(at, a) && passes(at, c) && passes(at, d)) bytes[bitmap + (i >> 3)] |= 1 << (i & 7);
      }
    },

    markShortPatterns(start, end, bitmap, tables) {
      const passing = (at: number, table: number): number =>
        bytes[table + (bytes[at] & 15)] & bytes[table + 16 + (bytes[at] >> 4)];
      bytes.fill(0, bitmap, bitmap + ((end - start + 7) >> 3));
      for (let i = 0, at = start; at < end; i++, at++) {
        const all =
          passing(at, tables) &
          passing(at + 1, tables + 32) &
          passing(at + 2, tables + 64) &
          passing(at + 3, tables + 96);
        if (all !== 0) bytes[bitmap + (i >> 3)] |= 1 << (i & 7);
      }
    },

    listMarks(start, end, bitmap, list) {
      let out = list >> 2;
      for (let at = start, next = bitmap; at < end; at += 8, next++) {
        for (let bits = bytes[next]; bits !== 0; bits &= bits - 1) words[out++] = at + 31 - Math.clz32(bits & -bits);
      }
      return out << 2;
    },

    splice(start, edits, editsEnd, text, target) {
      let from = start;
      let out = target;
      for (let edit = edits >> 2; edit < editsEnd >> 2; edit += 4) {
        bytes.copyWithin(out, from, words[edit]);
        out += words[edit] - from;
        bytes.copyWithin(out, text + words[edit + 2], text + words[edit + 3]);
        out += words[edit + 3] - words[edit + 2];
        from = words[edit + 1];
      }
      return out;
    },
  };
}
