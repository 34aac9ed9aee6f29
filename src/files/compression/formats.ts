/** A way to compress a file. zlib does gzip, and each of the others is done by the program of its name. */
export type Compression = 'gzip' | 'zstd' | 'xz' | 'bzip2';

/** How compressed data starts, in hex. A dot stands for any digit. */
const MAGIC_NUMBERS: [Compression, string][] = [
  ['gzip', '1f8b'],
  ['zstd', '28b52ffd'],
  // A skippable frame, which pzstd writes first.
  ['zstd', '5.2a4d18'],
  ['xz', 'fd377a585a00'],
  // "BZh" could start a line of text, so the mark of the first block, or of the end, is part of the number.
  ['bzip2', '425a683.314159265359'],
  ['bzip2', '425a683.177245385090'],
];

export const LONGEST_MAGIC_NUMBER = 10;

const SUFFIXES: [Compression, RegExp][] = [
  ['gzip', /\.gz$/i],
  ['zstd', /\.zstd?$/i],
  ['xz', /\.xz$/i],
  ['bzip2', /\.bz2$/i],
];

/** How the data that starts with these bytes is compressed. `undecided` if they are only the start of a magic number. */
export function sniffCompression(start: Buffer): Compression | 'undecided' | undefined {
  const hex = start.toString('hex', 0, LONGEST_MAGIC_NUMBER);
  const agrees = (magic: string): boolean => [...magic.slice(0, hex.length)].every((d, i) => d === '.' || d === hex[i]);
  const [compression, magic = ''] = MAGIC_NUMBERS.find(([, magic]) => agrees(magic)) ?? [];
  return hex.length < magic.length ? 'undecided' : compression;
}

/** The compression that a file's name asks for. */
export function compressionNamed(path: string): Compression | undefined {
  return SUFFIXES.find(([, suffix]) => suffix.test(path))?.[0];
}
