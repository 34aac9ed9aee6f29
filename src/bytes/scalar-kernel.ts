import type { Kernel } from './kernel.js';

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
