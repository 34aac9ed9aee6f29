import test from 'ava';
import { finished, start, tsconv } from '../../support/cli.js';

test('shows each format with a sample, and the flags that pin them', async (t) => {
  const input = 'up\n[Tue Mar  5 14:30:07 2024] a\n[Tue Mar  5 14:30:08 2024] b 05/Mar/2024:14:30:07 +0100\n';
  const { code, stdout } = await tsconv(t, ['detect'], { input });
  t.is(code, 0);
  t.is(
    stdout,
    `stdin: text, 3 lines sampled

format   ANSIC (2 stamps)
sample   Tue Mar  5 14:30:07 2024 (line 2)
read as  2024-03-05T14:30:07Z

format   CLF (1 stamp)
sample   05/Mar/2024:14:30:07 +0100 (line 3)
read as  2024-03-05T14:30:07+01:00

To pin it: --in CLF --in ANSIC
`,
  );
});

test('--json describes a table', async (t) => {
  const files = { 'a.csv': 'Nr;Datum\n1;05.03.2024\n' };
  const { stdout } = await tsconv(t, ['detect', '--json', 'a.csv'], { files });
  t.deepEqual(JSON.parse(stdout), {
    file: 'a.csv',
    kind: 'csv',
    delimiter: ';',
    lines: 2,
    formats: [
      { format: '%d.%m.%Y', place: 'Datum', count: 1, line: 2, sample: '05.03.2024', time: '2024-03-05T00:00:00Z' },
    ],
    flags: ['--delimiter', ';', '--column', 'Datum', '--in', '%d.%m.%Y'],
  });
});

const FILES = {
  'audit.log': 'type=A a0=1500000000 msg=audit(1709649007.250:42): a\n',
  'late.log': `${'03/04/2024 09:00 a\n'.repeat(5000)}04/25/2024 09:00 b\n`,
  'twins.csv': 'at,at\n2024-03-05 14:30:07,2024-03-06 14:30:07\n',
  'bare.csv': '1,2024-03-05 14:30:07\n2,2024-03-05 14:30:08\n',
  'wide.log': Buffer.from('\ufeff2024/03/05 14:30:07 a\r\n', 'utf16le'),
};

for (const [name, content] of Object.entries(FILES)) {
  test(`the flags for ${name} give what auto gives`, async (t) => {
    const { stdout, cwd } = await tsconv(t, ['detect', '--json', name], { files: { [name]: content } });
    const { flags } = JSON.parse(stdout);
    const [auto, pinned] = await Promise.all([tsconv(t, [name], { cwd }), tsconv(t, [...flags, name], { cwd })]);
    t.deepEqual([auto.code, pinned.code, pinned.bytes], [0, 0, auto.bytes]);
  });
}

test('stops reading once it has its sample', async (t) => {
  const child = start(t, ['detect']);
  child.stdin.write('2024-03-05 14:30:07 a\n'.repeat(1001));
  t.regex((await finished(child)).stdout, /1000 lines sampled/);
});

test('names a layout whose stamps go on past it', async (t) => {
  const { stdout } = await tsconv(t, ['detect', '--in', 'DateTime'], { input: '2024-03-05 14:30:07.25-0700 a\n' });
  t.regex(stdout, /DateTime \(1 stamp\).*read as +2024-03-05T14:30:07.25-07:00/s);
});

test('says why it found nothing', async (t) => {
  const [none, open] = await Promise.all(
    ['hello\n', '03/04/2024 09:00 a\n'].map((input) => tsconv(t, ['detect'], { input })),
  );
  t.deepEqual([none.code, open.code], [1, 2]);
  t.regex(none.stderr, /no timestamp found/);
  t.regex(open.stderr, /--date-order/);
});
