import { gzipSync } from 'node:zlib';
import test from 'ava';
import { tsconv } from '../support/cli.js';
import { NOW } from '../support/marked.js';
import { transform } from '../support/streams.js';

const asLog = (stamps) => stamps.map((stamp) => `${stamp} a\n`).join('');

const SETTLED = [
  ['a day past the 12th', ['03/04/2024 09:00', '25/04/2024 09:00'], '2024-04-03'],
  ['a day past the 12th in second place', ['03/04/2024 09:00', '04/25/2024 09:00'], '2024-03-04'],
  ['the custom for dots', ['03.04.2024 09:00'], '2024-04-03'],
  ['data against that custom', ['03.04.2024 09:00', '04.25.2024 09:00'], '2024-03-04'],
  ['the custom of logcat', ['03-04 09:00:00.250'], '2024-03-04'],
  ['nothing, where nothing is at stake', ['03/03/2024 09:00', '04/04/2024 09:00'], '2024-03-03'],
  ['a log that passes midnight, day first', ['25/03/24 09:00', '26/03/24 09:00'], '2024-03-25'],
  ['a log that passes midnight, year first', ['17/06/09 09:00', '17/06/09 10:00', '17/06/10 09:00'], '2017-06-09'],
];

for (const [reason, stamps, firstDay] of SETTLED) {
  test(`the order is settled by ${reason}`, async (t) => {
    const { text, warnings } = await transform(asLog(stamps), { now: NOW });
    t.deepEqual([text.slice(0, 10), warnings], [firstDay, []]);
  });
}

const OPEN = [
  ['days that follow each other', ['03/04/2024 09:00', '04/04/2024 09:00', '05/04/2024 09:00']],
  ['one day with a short year', ['17/06/09 20:10:40', '17/06/09 20:10:41']],
  ['the ends of several years', ['31/12/20', '31/12/21', '31/12/22']],
  ['a date that exists in no order', ['03/04/2024 09:00', '31/31/2024 09:00']],
];

for (const [what, stamps] of OPEN) {
  test(`the order is not guessed from ${what}`, async (t) => {
    const { text, error } = await transform(asLog(stamps), { now: NOW });
    t.deepEqual([text, error.code], ['', 'AMBIGUOUS_DATE']);
    t.regex(error.message, /^input:1: .* --date-order/);
  });
}

for (const [dateOrder, day] of Object.entries({ dmy: '2005-04-03', mdy: '2005-03-04', ymd: '2003-04-05' })) {
  test(`--date-order ${dateOrder}`, async (t) => {
    t.is((await transform('03/04/05 09:00 a\n', { dateOrder })).text, `${day}T09:00:00Z a\n`);
  });
}

test('a date against the settled order is a bad value', async (t) => {
  const { text, warnings } = await transform(asLog(['25/04/2024 09:00', '04/25/2024 09:00']));
  t.is(text, asLog(['2024-04-25T09:00:00Z', '04/25/2024 09:00']));
  t.regex(warnings[0].message, /^input:2: .*month 25/);
});

test('columns may each have an order of their own', async (t) => {
  const { text } = await transform('a,b\n03/04/2024,03/04/2024\n25/04/2024,04/25/2024\n', {
    csv: true,
    out: 'DateOnly',
  });
  t.is(text, 'a,b\n2024-04-03,2024-03-04\n2024-04-25,2024-04-25\n');
});

// These run far past the sample, and over several blocks.
const RECORDS = {
  'a.log': (stamp) => `${stamp} ${'x'.repeat(60)}\n`,
  'a.csv': (stamp) => `${stamp},${'x'.repeat(60)}\n`,
  'a.jsonl': (stamp) => `{"at":"${stamp}","text":"${'x'.repeat(60)}"}\n`,
};

for (const [name, record] of Object.entries(RECORDS)) {
  const head = name === 'a.csv' ? 'at,text\n' : '';
  const fileOf = (usual, last) => head + record(usual).repeat(30_000) + record(last);
  const input = fileOf('03/04/2024 09:00', '25/04/2024 09:00');
  const output = fileOf('2024-04-03T09:00:00Z', '2024-04-25T09:00:00Z');

  for (const [file, content] of [
    [name, input],
    [`${name}.gz`, gzipSync(input)],
  ]) {
    test(`the last line of ${file} settles the order`, async (t) => {
      const { code, stdout } = await tsconv(t, [file], { files: { [file]: content } });
      t.deepEqual([code, stdout === output], [0, true]);
    });
  }

  test(`${name} is refused before anything is written if no line does`, async (t) => {
    const files = { [name]: fileOf('03/04/2024 09:00', '04/04/2024 09:00') };
    const { code, stdout, stderr } = await tsconv(t, [name], { files });
    t.deepEqual([code, stdout], [2, '']);
    t.regex(stderr, /"03\/04\/2024 09:00" may start with the day or the month; say which with --date-order/);
  });
}

test('a date past the sample settles the order of dates that have no steady place', async (t) => {
  const lines = Array.from({ length: 1100 }, (_, i) => `${'w '.repeat(13 + (i % 20))}03/04/2024 10:00:00 x\n`);
  const { text } = await transform(`${lines.join('')}b c 25/04/2024 10:00:00 x\n`, { out: 'DateOnly' });
  t.deepEqual([...new Set(text.match(/2024-\S+/g))], ['2024-04-03', '2024-04-25']);
});
