// The fast lane fills in a result by the pace of its tokens, so each pace is held to its printer for a whole day.
import test from 'ava';
import { ByteBuffer } from '../../../dist/bytes/byte-buffer.js';
import { UTF8 } from '../../../dist/bytes/charset.js';
import { ENGLISH } from '../../../dist/layout/locale/locale.js';
import { epoch, fraction, name, offset, padded, UNITS, zone } from '../../../dist/layout/tokens.js';
import { paceOf } from '../../../dist/plan/write/pace.js';
import { Writer } from '../../../dist/plan/write/writer.js';
import { Stamp } from '../../../dist/time/instant.js';
import { findZone } from '../../../dist/time/zone/find.js';

const DAY = 86_400;
const ZONE = findZone('Asia/Kathmandu');
const MIDNIGHT = Date.parse('2024-12-31T00:00+05:45') / 1000;
const NANOS = [0, 1, 120_000_000, 7_000_000, 123_456_789, 999_999_999, 500_000_000];

const fields = Object.keys(UNITS);
const TOKENS = [
  ...fields.flatMap((field) => [padded(field), { kind: 'ordinal', field }]),
  ...fields.filter((field) => UNITS[field] < DAY).flatMap((field) => [1, 3, 4].map((width) => padded(field, width))),
  ...fields.filter((field) => UNITS[field] < DAY).flatMap((field) => [' ', ''].map((pad) => padded(field, 2, pad))),
  ...['month', 'weekday', 'meridiem', 'era'].map((of) => name(of)),
  ...[1, 3, 7, 12, 'input'].map((count) => fraction(count, { separator: '.' })),
  ...[2, 9].map((count) => fraction(count, { separator: '.', trim: true })),
  ...[epoch(0), epoch(6), epoch(7, 'filetime'), epoch(7, 'dotnet'), epoch(0, 'cocoa')],
  ...[0, 3].map((places) => ({ ...epoch(places, { seconds: 631_065_600, nanos: 0 }), unit: 1 })),
  ...[offset('minutes'), zone(), zone('name'), zone('long')],
];

/** What a pace says that its token writes so long after midnight, given what it wrote at the start of a steady unit. */
function predict(pace, second, nanos, before) {
  const decimals = `${nanos}`.padStart(9, '0');
  if (pace.kind === 'steady') return before;
  if (pace.kind === 'pair') return before.slice(0, -2) + `${Math.floor(second / pace.unit) % 60}`.padStart(2, '0');
  if (pace.kind === 'count') return `${MIDNIGHT + second - pace.zero}${decimals}`.slice(0, before.length);
  const places = decimals.slice(0, pace.places);
  if (pace.trim) return `.${places}`.replace(/\.?0*$/, '');
  return before.slice(0, pace.skip) + places + before.slice(pace.skip + pace.places);
}

test('every token is written as its pace says', (t) => {
  const out = new ByteBuffer();
  const stamp = Stamp.at({ seconds: MIDNIGHT, nanos: 0 }, ZONE, 9);
  for (const token of TOKENS) {
    const pace = paceOf(token);
    if (pace.unit === 0) continue;
    const writer = new Writer({ name: '', locale: ENGLISH, tokens: [token] }, { charset: UTF8 });
    // The printers work out the date and the zone once for a day, so for those a time now and then will do.
    const stride = pace.kind === 'pair' || pace.unit < DAY ? 1 : 61;
    let before;
    let wrong;
    for (let second = 0; second < DAY && wrong === undefined; second += stride) {
      Object.assign(stamp, { seconds: MIDNIGHT + second, nanos: NANOS[second % NANOS.length] });
      out.length = 0;
      writer.write(stamp, out);
      const text = out.contents().toString();
      if (second === 0 || (pace.kind === 'steady' && second % pace.unit === 0)) before = text;
      if (text !== predict(pace, second, stamp.nanos, before)) wrong = `${text} at second ${second}`;
    }
    t.is(wrong, undefined, JSON.stringify(token));
  }
});
