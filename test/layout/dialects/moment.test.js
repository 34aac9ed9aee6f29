import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import moment from 'moment-timezone';
import { compile, listFormats } from 'tsconv';
import { holds } from '../../support/property.js';
import { dates, offsets } from '../../support/values.js';

test('every token writes what moment writes', (t) => {
  // At a bare offset, moment has no zone names.
  const tokens = listFormats('moment').flatMap(({ name }) => (/^z+$/.test(name) ? [] : [name]));
  const layout = tokens.map((token) => `[${token}=]${token}`).join(';');
  return holds(t, [dates, offsets], (date, zone) => {
    assert.equal(compile({ out: `moment:${layout}`, zone }).format(date), moment(date).utcOffset(zone).format(layout));
  });
});

test('what moment writes is read as moment reads it', (t) => {
  const layouts = fc.constantFrom(
    'YYYY-MM-DDTHH:mm:ss.SSSZ',
    'dddd, MMMM Do YYYY, h:mm:ss a',
    'GGGG-[W]WW-E HHmm ZZ',
    'gggg w e',
    'YYYY DDDD',
    'YYYY [Q]Q',
    'D/M/YYYY H:m:s',
    'LLLL',
    'lll',
    'L LTS',
    'x',
  );
  return holds(t, [dates, offsets, layouts], (date, zone, layout) => {
    const text = moment(date).utcOffset(zone).format(layout);
    assert.equal(compile({ in: layout, out: 'UnixMilli' }).convert(text), `${+moment.utc(text, layout)}`);
  });
});

test('tokens, brackets and backslashes that run together are split as moment splits them', (t) => {
  // moment expands its localized tokens in a pass of their own, which joins them to their neighbours by accident.
  const tokens = listFormats('moment').flatMap(({ name }) => (/^[zlL]/.test(name) ? [] : [name]));
  const unit = fc.oneof(fc.constantFrom(...tokens), fc.constantFrom('\\', '[', ']', ' ', 'T', '-'));
  const layouts = fc.string({ unit, minLength: 1, maxLength: 6 }).map((rest) => `YYYY ${rest}`);
  const check = (date, layout) => {
    assert.equal(compile({ out: `moment:${layout}`, zone: 'UTC' }).format(date), moment.utc(date).format(layout));
  };
  // Seconds with a fraction straight after them are one count, which differs only before 1970 and in its first second.
  return holds(t, [dates.filter((date) => date >= 1000), layouts], check, 2000);
});

test('a backslash makes text of the whole next token', (t) => {
  const layout = String.raw`\YYYY YYYY \Do \LL \[MM] \\ \Hmm`;
  t.is(compile({ out: `moment:${layout}` }).convert('0'), moment.utc(0).format(layout));
});

test('z is the abbreviation that moment-timezone writes', (t) => {
  for (const zone of ['Europe/Berlin', 'Asia/Kathmandu']) {
    t.is(compile({ out: 'moment:z zz', zone }).convert('1720000000'), moment.tz(1720000000000, zone).format('z zz'));
  }
});
