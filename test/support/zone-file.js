/**
 * Builds a TZif file. `types` are `[offset, abbreviation]`, the first of which holds before any change,
 * and `changes` are `[seconds, index of a type]`.
 */
export function zoneFile({ types, changes = [], footer = '', version = 2 }) {
  const names = types.map(([, name]) => `${name}\0`);
  const int32 = (value) => Buffer.from(Int32Array.of(value).buffer).reverse();
  const int64 = (value) => Buffer.from(BigInt64Array.of(BigInt(value)).buffer).reverse();
  const block = (time) => [
    Buffer.from(`TZif${version === 1 ? '\0' : version}`.padEnd(20, '\0')),
    ...[0, 0, 0, changes.length, types.length, names.join('').length].map(int32),
    ...changes.map(([at]) => time(at)),
    Buffer.from(changes.map(([, index]) => index)),
    ...types.flatMap(([offset], i) => [int32(offset), Buffer.of(0, names.slice(0, i).join('').length)]),
    Buffer.from(names.join('')),
  ];
  return Buffer.concat(version === 1 ? block(int32) : [...block(int32), ...block(int64), Buffer.from(`\n${footer}\n`)]);
}

/** Local mean time until 1970, then an hour east, and from 2001 on with summer time. */
export const ATLANTIS = {
  types: [
    [3208, 'LMT'],
    [3600, 'ATT'],
  ],
  changes: [
    [0, 1],
    [978307200, 1],
  ],
  footer: 'ATT-1ATST,M3.5.0,M10.5.0/3',
};
