import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { compile } from 'tsconv';
import { holds } from '../../support/property.js';
import { dates, offsets } from '../../support/values.js';

const inLuxon = (date, offset) => DateTime.fromJSDate(date, { zone: `UTC${offset}` }).setLocale('en-US');

const SHARED = `y yy yyyy G q qq M MM MMM MMMM MMMMM L LL LLL LLLL d dd o ooo EEE EEEE EEEEE c ccc cccc
  kkkk W WW H HH h hh a m mm s ss SSS ZZ ZZZ 'text'`.split(/\s+/);
/** Java's tokens that luxon spells in another way. */
const RESPELT = { uuuu: 'yyyy', D: 'o', DDD: 'ooo', E: 'EEE', Q: 'q', GGGG: 'GG', xx: 'ZZZ', xxx: 'ZZ', Z: 'ZZZ' };

test('tokens write what luxon writes', (t) => {
  const ours = [...SHARED, ...Object.keys(RESPELT)].join('|');
  const theirs = [...SHARED, ...Object.values(RESPELT)].join('|');
  return holds(t, [dates, offsets], (date, zone) => {
    assert.equal(compile({ out: `java:${ours}`, zone }).format(date), inLuxon(date, zone).toFormat(theirs));
  });
});

test('what luxon writes is read as luxon reads it', (t) => {
  const layouts = fc.constantFrom(
    "yyyy-MM-dd'T'HH:mm:ss.SSSZZ",
    'EEEE, MMMM d, yyyy h:mm:ss a',
    "kkkk-'W'WW-c HH:mm ZZZ",
    'yyyy-ooo',
    'yyyyMMddHHmmss',
  );
  return holds(t, [dates, offsets, layouts], (date, zone, layout) => {
    const text = inLuxon(date, zone).toFormat(layout);
    const expected = DateTime.fromFormat(text, layout, { zone: 'UTC', locale: 'en-US' });
    assert.equal(compile({ in: `java:${layout}`, out: 'UnixMilli' }).convert(text), `${+expected}`);
  });
});
