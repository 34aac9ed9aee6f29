import test from 'ava';
import { transform } from '../../support/streams.js';

const GIVE_UP = 'give the layout with --in, or select the stamps with --regex, --column or --field';

const REMEDIES = [
  ['05/Mar/2024:14:30:07 +0000 a\n', { in: 'ANSIC' }, 'try --in CLF'],
  ['2024/03/05 14:30:07 a\n', { in: 'ANSIC' }, "try --in '%Y/%m/%d %H:%M:%S'"],
  ['Mar  5 14:30:07 a\n', { in: 'CLF', now: '2024-06-01' }, 'try --in Syslog --year 2024'],
  ['2024-03-05 14:30:07 a\n', { regex: 'ts=(\\S+)' }, 'try --in DateTime'],
  ['2024-03-05 14:30:07 IST a\n', { in: 'CLF', inZone: 'Asia/Kolkata' }, 'try --in USDateTimeZ'],
  ['03/04/2024 09:00 a\n', { in: 'ANSIC' }, "try --first --in '%d/%m/%Y %H:%M', if the day comes before the month"],
  ['id;at\n1;2024-03-05 14:30:07\n', { csv: true, in: 'CLF' }, "try --delimiter ';' --column at --in DateTime"],
  ['id,created\n1,45356.604\n', { csv: true }, 'try --column created --in Excel'],
  ['id,date\n1,2024-03\n', { csv: true }, 'try --column date'],
  ['id,created\n1,12\n', { csv: true }, GIVE_UP],
  ['id,created\n', { csv: true }, 'the table has no rows'],
  ['{"ts":1709649007}\n', { field: 'time' }, 'try --field ts --in UnixSecs'],
  ['2024-03-05 14:30:07 a\n', { jsonl: true }, 'try --text --in DateTime'],
  ['PK\x03\x04\n', {}, 'the input is a ZIP archive or a workbook, so unpack it or save it as CSV'],
  ['hello\n', {}, GIVE_UP],
];

for (const [input, options, remedy] of REMEDIES) {
  test(`${JSON.stringify(input)} under ${JSON.stringify(options)}`, async (t) => {
    const { text, warnings } = await transform(input, options);
    t.is(text, input);
    t.deepEqual(
      warnings.map(({ code, message }) => [code, message.slice(message.indexOf('; ') + 2)]),
      [['NO_STAMP', remedy]],
    );
  });
}

test('empty input, and input under --on-error keep, pass in silence', async (t) => {
  t.deepEqual((await transform('', {})).warnings, []);
  t.deepEqual((await transform('hello\n', { onError: 'keep' })).warnings, []);
});
