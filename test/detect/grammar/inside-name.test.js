import test from 'ava';
import iconv from 'iconv-lite';
import { unmark } from '../../support/marked.js';
import { transform } from '../../support/streams.js';

const mark = (stamp) => `«${stamp}→<>»`;
const LINE_TIME = mark('2024-03-05 14:30:07');
const ISO = '2024-03-04T18:00:00Z';
const A = mark(ISO);

const NAMES = [
  'api.log.2024-03-04_18:00:00',
  'api.log-20240304T180000',
  `backup-${ISO}`,
  `dump_${ISO}.sql.gz`,
  `${ISO}.json`,
  `${ISO}_report`,
  `${ISO}-dump.sql`,
  '20240304T180000Z-a1b2c3',
  '20240304T180000Z/part-0',
  's3://b/20240304T180000Z/x',
  `s3://b/dt=${ISO}`,
  `/var/backups/${ISO}`,
  `./${ISO}`,
  'C:\\logs\\20240304T180000',
  `https://example.com/a?since=${ISO}&until=${ISO}`,
  `/a?b=1&since=${ISO}`,
  `/a?filter[since]=${ISO}`,
  `https://h/a;since=${ISO}`,
  `/a?range=${ISO}/${ISO}`,
  `/a?range=${ISO},${ISO}`,
  `/a?q=after:${ISO}`,
  `https://h/a/from:${ISO}/b`,
  'tank@2024-03-04_18:00:00',
  `app(${ISO}).log`,
  `tank/data@${ISO}`,
  `s3://b/2024-03-04/${ISO}`,
  '"report 2024-03-04 18:00:00.pdf"',
  '"Screenshot 2024-03-04 06.00.00 PM.png"',
  '/backups/2024-03-04 18:00:00',
  '/backups/Mar 4 18:00:00 2024',
  '@4000000065e72c790ee6b280.s',
  `日志_${ISO}`,
];

for (const name of NAMES) {
  test(`${name} stays, before the line's time and after it`, async (t) => {
    const { input, output } = unmark(`${name} ${LINE_TIME} up\n${LINE_TIME} wrote ${name}`);
    const { text, warnings } = await transform(input, { out: 'go:<>06', text: true });
    t.deepEqual([text.replaceAll('<>24', '<>'), warnings], [output, []]);
  });
}

const NO_NAMES = [
  `logs/app.log:${LINE_TIME} up`,
  `logs/app.log:12:${A} up`,
  `logs/app.log-${LINE_TIME} up`,
  `logs/app.log-${A} up`,
  `logs/app.log-12-${A} up`,
  `12-${A} up`,
  `logs/app.log-12-time=${A} up`,
  `/var/log/syslog-${A} host up`,
  `s3://b/app.log:${A} up`,
  `example.io/restartedAt=${A}`,
  `${A}_INFO_up INFO-${A}-up ${A}~${A}`,
  `INFO-${A} up`,
  `/a?since=${mark('Mon, 04 Mar 2024 18:00:00')} up`,
  `/a/b;due=${A} [main]at=${A}`,
  `messages-${mark('2024-03-04T18:00:00.123456+01:00')} host up`,
  `api.log.2024-03-04_18:00:00:${A} up`,
  `path=/a/b due=${A} http.start=${A}`,
  `${A}/${A} ${A}--${A} ${A}-${A} ${A}..${A}`,
  `${A}/P1D PT1H/${A} R5/${A}/PT1H ${A}/.. ../${A} 2024-03-04/${A} ${A}/19:00`,
  `window=${A}/${A}`,
  `app-${mark('2024-03-05 14:30:07,250')}-main.py-INFO-up`,
  `${mark('2024-03-05T14:30:07.250')}-INFO-up`,
  `It ended at ${A}. Then ${A}...`,
  `"{\\"t\\":\\"${A}\\"} ${A}\\nnext"`,
];

for (const sample of NO_NAMES) {
  test(`${sample} has no stamp in a name`, async (t) => {
    const { input, output } = unmark(sample);
    const { text } = await transform(input, { out: 'go:<>06', text: true });
    t.is(text.replaceAll('<>24', '<>'), output);
  });
}

test("a name is not the line's time", async (t) => {
  const input = 'api.log.2024-03-04_18:00:00 2024-03-05 14:30:07 up\n';
  t.is((await transform(input, { since: '2024-03-05', out: 'keep' })).text, input);
});

const OPENINGS = [
  `web_${A}`,
  `db-1.example.net.${A}:`,
  `[web_${A}]`,
  `${A}_web`,
  `web_${mark('Mar  4 18:00:00 2024')}`,
];

for (const opening of OPENINGS) {
  test(`${opening} is the time of a log that has no other`, async (t) => {
    const { input, output } = unmark(`${opening} wrote backup-${ISO}\n  at trace\n${opening} took 00:00:05\n`);
    const { text, warnings } = await transform(input, { out: 'go:<>06' });
    t.deepEqual([text.replaceAll('<>24', '<>'), warnings], [output, []]);
  });
}

for (const line of [
  `backup-${ISO}`,
  `dump_${ISO}.sql.gz 12 MB`,
  `api.log.${ISO} 12 MB`,
  `/var/b-${ISO} 12 MB`,
  `${ISO}/part-0 12 MB`,
]) {
  test(`a list of names such as ${line} is no log`, async (t) => {
    const input = `${line}\n`.repeat(3);
    t.like(await transform(input, { out: 'UnixSecs' }), { text: input, warnings: [{ code: 'NO_STAMP' }] });
  });
}

test('a layout that is named is read inside a name too', async (t) => {
  const { text } = await transform('a_20240304T180000.log\n', { in: '%Y%m%dT%H%M%S', out: 'DateOnly' });
  t.is(text, 'a_2024-03-04.log\n');
});

for (const encoding of ['shift_jis', 'big5', 'gbk', 'gb18030']) {
  test(`in ${encoding}, a stamp may follow a character whose last byte looks like ASCII`, async (t) => {
    const all = Array.from({ length: 0x6d00 }, (_, i) => String.fromCharCode(0x3000 + i));
    const byLastByte = new Map(
      [...all, '😀'].map((character) => [iconv.encode(character, encoding).at(-1), character]),
    );
    const characters = [...byLastByte].filter(([byte]) => byte < 0x80 && byte !== 0x3f).map(([, each]) => each);
    t.true(characters.length > 60);
    const stamps = [
      [ISO, {}],
      ['Mar 4 18:00:00 2024', {}],
      ['1709575200', { in: 'Unix' }],
    ];
    for (const [stamp, options] of stamps) {
      const lines = (text) => characters.map((character) => `a${character}${character}${text} b\n`).join('');
      const { bytes } = await transform(iconv.encode(lines(stamp), encoding), { encoding, out: '<%F>', ...options });
      t.is(iconv.decode(bytes, encoding), lines('<2024-03-04>'));
    }
  });
}

test('the tail of a date that is glued to a letter is no stamp', async (t) => {
  const input = 'I2017-03-12 03:50:33 started\n';
  t.like(await transform(input), { text: input, error: undefined, warnings: [{ code: 'NO_STAMP' }] });
});

test('the tail of a date in a name is no stamp', async (t) => {
  const dates = ['09-MAR-23', '9-March-23', '2023-Mar-09', '09/Mar/23', '2023/Mar/09', '09.Mar.23'];
  for (const name of dates.flatMap((date) => [`/a?since=${date}`, `a?since=${date}`, `/var/log/${date}`])) {
    const { text } = await transform(`${ISO} GET ${name} 10:10:28\n`, { out: '<%Y>' });
    t.is(text, `<2024> GET ${name} 10:10:28\n`);
  }
});
