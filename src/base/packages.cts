// The packages that the library needs. This file is CommonJS because a plain `require` is the one way to load a
// package that waits for first use, is synchronous, and is followed by bundlers.
export = {
  csvParse: () => require('csv-parse/sync'),
  csvStringify: () => require('csv-stringify/sync'),
  iconv: () => require('iconv-lite'),
  levenshtein: () => require('fastest-levenshtein'),
  luxon: () => require('luxon'),
  packedZones: () => require('moment-timezone/data/packed/latest.json'),
  split2: () => require('split2'),
};
