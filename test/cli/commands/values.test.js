import { once } from 'node:events';
import test from 'ava';
import { start, tsconv } from '../../support/cli.js';

const NOW = ['--now', '2024-03-05T14:30:07Z'];

test('convert reports a bad value and converts the rest', async (t) => {
  const { code, stdout, stderr } = await tsconv(t, ['convert', '-o', '%F', '0', '2024-02-30', '-86400']);
  t.deepEqual([code, stdout], [1, '1970-01-01\n1969-12-31\n']);
  t.regex(stderr, /^tsconv: "2024-02-30": there is no day 30 in February 2024\n$/);
});

test('convert reads lines as Windows saves them, and names a bad one', async (t) => {
  const input = Buffer.from('\ufeff0\r\n\r\nsoon\r\n86400', 'utf16le');
  const { code, stdout, stderr } = await tsconv(t, ['convert', '-o', '%F'], { input });
  t.deepEqual([code, stdout], [1, '1970-01-01\n\n1970-01-02\n']);
  t.regex(stderr, /stdin:3: "soon"/);
});

test('convert answers a line before the next comes', async (t) => {
  const child = start(t, ['convert', '-o', '%Y']);
  child.stdin.write('0\n');
  t.is(`${await once(child.stdout, 'data')}`, '1970\n');
});

test('a line of input has a limit', async (t) => {
  const { code, stderr } = await tsconv(t, ['convert'], { input: '1'.repeat(2 ** 20 + 1) });
  t.is(code, 2);
  t.regex(stderr, /limit of 1 MiB/);
});

test('values settle the order of day and month for each other', async (t) => {
  const args = ['convert', '-o', '%F', '03/04/2024'];
  t.like(await tsconv(t, [...args, '13/04/2024']), { code: 0, stdout: '2024-04-03\n2024-04-13\n' });
  const { code, stderr } = await tsconv(t, args);
  t.is(code, 2);
  t.regex(stderr, /--date-order/);
});

test('one note counts the values that --dst decided', async (t) => {
  for (const command of ['convert', 'diff']) {
    const args = [command, '--in-zone', 'America/New_York', '2019-11-03 01:30', '2019-11-04 01:30'];
    const { code, stderr } = await tsconv(t, args);
    t.is(code, 0);
    t.regex(stderr, /^tsconv: \D*1 \D*--dst\D*\n$/);
  }
});

test('now is local unless --zone says otherwise', async (t) => {
  t.like(await tsconv(t, ['now', ...NOW], { env: { TZ: 'Asia/Tokyo' } }), { stdout: '2024-03-05T23:30:07+09:00\n' });
  t.like(await tsconv(t, ['now', ...NOW, '-z', '-0500', '-o', 'Kitchen']), { stdout: '9:30AM\n' });
});

test('now reads the clock', async (t) => {
  const before = Date.now();
  const { stdout } = await tsconv(t, ['now', '-o', 'UnixMilli']);
  t.true(before <= Number(stdout) && Number(stdout) <= Date.now());
});

test('diff', async (t) => {
  t.like(await tsconv(t, ['diff', '2024-03-06', ...NOW]), { stdout: '-9h 29m 53s\n' });
  t.like(await tsconv(t, ['diff', '100', '10', '--abs', '-o', 'ms']), { stdout: '90000\n' });
});

test('duration', async (t) => {
  t.like(await tsconv(t, ['duration', '-i', 'ms', '1500', 'long', '-PT90M']), { code: 1, stdout: '1.5s\n-1h 30m\n' });
  t.like(await tsconv(t, ['duration', '-o', 'clock'], { input: '90\n' }), { code: 0, stdout: '00:01:30\n' });
});

test('inspect', async (t) => {
  const options = { env: { TZ: 'Asia/Tokyo' } };
  const { stdout } = await tsconv(t, ['inspect', '1709649007'], options);
  t.regex(stdout, /^read as +UnixSecs, in UTC\nUTC +2024-03-05T14:30:07Z\nlocal +2024-03-05T23:30:07\+09:00\n/);
  const json = await tsconv(t, ['inspect', '1709649007', '--json', '-o', '%j'], options);
  t.like(JSON.parse(json.stdout), { unixMilli: '1709649007000', converted: '065' });
});

test('--json escapes what a terminal would act on', async (t) => {
  const { stdout } = await tsconv(t, ['inspect', '0', '--json', '-o', '%Y\u202e\x9b']);
  t.notRegex(stdout, /[\u202e\x9b]/);
  t.is(JSON.parse(stdout).converted, '1970\u202e\x9b');
});

test("a fault that is not the value's ends convert, whatever --on-error says", async (t) => {
  const args = ['convert', '--on-error', 'keep', 'now'];
  const { code, stdout, stderr } = await tsconv(t, args, { env: { TZ: 'Mars/Olympus' } });
  t.deepEqual([code, stdout], [2, '']);
  t.regex(stderr, /TZ holds the unknown zone/);
});

test('formats', async (t) => {
  t.regex((await tsconv(t, ['formats', '-z', 'UTC', ...NOW])).stdout, /^Kitchen +2:30PM$/m);
  const { stdout } = await tsconv(t, ['formats', 'strftime', '--json', ...NOW]);
  t.deepEqual(JSON.parse(stdout)[0], { name: '%Y', example: '2024' });
});

test('usage errors exit 2 with one line', async (t) => {
  const rows = [
    [['now', '5'], /tsconv convert/],
    [['diff'], /one or two values/],
    [['diff', '0', '1', '-o', 'RFC3339'], /unknown duration format/],
    [['duration', '-i', 'ANSIC'], /--in takes s, ms, us, ns/],
    [['inspect', '5', 'March'], /one value/],
    [['formats', 'go', 'moment'], /one dialect at most/],
    [['detect', 'a', 'b'], /detect takes one file/],
    [['formats', 'momnt'], /did you mean moment\?/],
  ];
  for (const [args, message] of rows) {
    const { code, stdout, stderr } = await tsconv(t, args);
    t.deepEqual([code, stdout, stderr.split('\n').length], [2, '', 2], args.join(' '));
    t.regex(stderr, message);
  }
});
