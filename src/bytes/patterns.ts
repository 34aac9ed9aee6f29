/** A test of one byte near a position: the byte `offset` further on has the bits of `value` that `mask` names. */
export interface Probe {
  readonly offset: number;
  readonly value: number;
  readonly mask: number;
}

/** One to four probes, the first at offset 0 and none past 32. */
export type Pattern = readonly Probe[];

/** Patterns in the form that the kernel takes them in. */
export class PatternSet {
  /** The same for two sets of the same patterns. */
  readonly key: string;
  /** For `markPattern`, which takes a pass for each. */
  readonly probes: readonly (readonly number[])[];
  /** For `markShortPatterns`, if there are several and they are all short. */
  readonly tables: Uint8Array | undefined;

  constructor(patterns: readonly Pattern[]) {
    const pack = ({ offset, value, mask }: Probe): number => (offset << 16) | (value << 8) | mask;
    this.probes = patterns.map((pattern) => [0, 1, 2, 3].map((i) => pack(pattern[i] ?? pattern[0])));
    this.key = this.probes.join();
    const short = patterns.length > 1 && patterns.length <= 8 && patterns.flat().every(({ offset }) => offset < 4);
    this.tables = short ? tabulate(patterns) : undefined;
  }
}

function tabulate(patterns: readonly Pattern[]): Uint8Array {
  return new Uint8Array(144).map((_, entry) => {
    if (entry >= 128) return 15;
    const shift = entry & 16 ? 4 : 0;
    const fails = ({ offset, value, mask }: Probe): boolean =>
      offset === entry >> 5 && ((entry ^ (value >> shift)) & (mask >> shift) & 15) !== 0;
    return patterns.reduce((bits, pattern, i) => (pattern.some(fails) ? bits : bits | (1 << i)), 0);
  });
}
