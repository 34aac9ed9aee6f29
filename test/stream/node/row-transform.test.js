import { Readable } from 'node:stream';
import test from 'ava';
import { parse } from 'csv-parse';
import { stringify } from 'csv-stringify';
import { createRowTransform } from 'tsconv';
import { EPOCH, ISO, MAIL } from '../../support/tables.js';

const run = (rows, options) => Readable.from(rows).pipe(createRowTransform(options)).toArray();
const odd = { date: new Date(0), list: [1], none: null, text: '"a",\r\n\ud800', big: 1n };

const CASES = {
  'objects keep their other values as they are': [{ column: 't' }, [{ t: EPOCH, ...odd }], [{ t: ISO, ...odd }]],
  'numbers, bigints and dates are read': [
    { column: 't', out: 'RFC1123' },
    [{ t: Number(EPOCH) }, { t: BigInt(EPOCH) }, { t: new Date(ISO) }],
    [{ t: MAIL }, { t: MAIL }, { t: MAIL }],
  ],
  'missing cells stay missing': [
    { column: 't' },
    [{ t: EPOCH }, {}, { t: null }, { more: 1, t: EPOCH }],
    [{ t: ISO }, {}, { t: null }, { more: 1, t: ISO }],
  ],
  'with no selection, the columns that hold stamps': [{}, [{ id: EPOCH, time: EPOCH }], [{ id: EPOCH, time: ISO }]],
  'objects gain keys': [
    { column: 't', annotate: true, deltaBy: 'u' },
    [
      { t: EPOCH, u: true },
      { t: EPOCH, u: false },
      { t: EPOCH, u: true },
    ],
    [
      { t: EPOCH, u: true, t_converted: ISO, t_delta: '' },
      { t: EPOCH, u: false, t_converted: ISO, t_delta: '' },
      { t: EPOCH, u: true, t_converted: ISO, t_delta: '0' },
    ],
  ],
  'arrays start with a header': [
    { column: 't', delta: true },
    [['n', 't'], [1, EPOCH], [], [2], [3, EPOCH]],
    [['n', 't', 't_delta'], [1, ISO, ''], [], [2, '', ''], [3, ISO, '0']],
  ],
  'or without one': [{ column: 1, noHeader: true }, [[EPOCH, 1]], [[ISO, 1]]],
  'the first row is the header whatever it says': [{ column: 1 }, [['sep=;'], [EPOCH]], [['sep=;'], [ISO]]],
  'dropped rows leave the others in step': [
    { column: 't', onError: 'drop' },
    [
      { t: 'x', n: 1 },
      { t: EPOCH, n: 2 },
      { t: 'y', n: 3 },
      { t: EPOCH, n: 4 },
    ],
    [
      { t: ISO, n: 2 },
      { t: ISO, n: 4 },
    ],
  ],
  'a blanked cell is empty': [{ column: 't', onError: 'blank' }, [{ t: 'x' }], [{ t: '' }]],
  'no rows': [{ column: 't' }, [], []],
};

for (const [title, [options, rows, expected]] of Object.entries(CASES)) {
  test(title, async (t) => {
    const before = structuredClone(rows);
    t.deepEqual(await run(rows, options), expected);
    t.deepEqual(rows, before);
  });
}

const REFUSALS = {
  'an unknown column': [{ column: 'when' }, [{ t: 1 }], /"when".*"t"/],
  text: [{}, ['a,b\n'], /createTransform/],
  'arrays and objects together': [{}, [['t'], { t: 1 }], /either arrays or objects/],
  'objects without a header': [{ noHeader: true }, [{ t: 1 }], /noHeader/],
};

for (const [title, [options, rows, message]] of Object.entries(REFUSALS)) {
  test(`refuses ${title}`, (t) => t.throwsAsync(run(rows, options), { code: 'USAGE', message }));
}

test('it fits between csv-parse and csv-stringify', async (t) => {
  const output = parse(`a,ts\n"x,y",${EPOCH}\n`, { columns: true })
    .pipe(createRowTransform({ column: 'ts' }))
    .pipe(stringify({ header: true }));
  t.is((await output.toArray()).join(''), `a,ts\n"x,y",${ISO}\n`);
});
