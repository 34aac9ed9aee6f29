import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import moment from 'moment';
import { compile, listFormats } from 'tsconv';
import { holds } from '../../support/property.js';
import { dates, offsets } from '../../support/values.js';

test('every token writes what moment writes', (t) => {
  // Without moment-timezone, moment has no zone names.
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
