import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import test from 'ava';
import { compile } from 'tsconv';
import { tsconv } from '../../support/cli.js';

const SIZE = 6 << 20;
const PADDING = 'x'.repeat(300);

/** Lines come in bursts, since the fast lane has to learn each day anew, and on every thread. */
const inBursts = (step) => (i) => (i - (i % 500)) * step + (i % 500) * 20;

/** Lines until the file has several stretches, on a clock that runs through New Year and both clock changes. */
function file(format, line, { zone = 'UTC', secondsAt = inBursts(1800) } = {}) {
  const writer = compile({ out: format, zone });
  const lines = [];
  for (let size = 0, i = 0; size < SIZE; size += lines[i++].length) {
    lines.push(line(writer.format(new Date(Date.UTC(2023, 9, 1) + secondsAt(i) * 1001)), i));
  }
  return lines.join('');
}

/** A worker takes a moment to start. This holds the main thread back until it has, so that it gets its share. */
const WAIT_FOR_WORKERS = `
  const threads = require('node:worker_threads');
  if (threads.isMainThread) {
    const { setImmediate } = globalThis;
    const started = [];
    process.on('worker', (worker) => started.push(new Promise((resolve) => worker.once('message', resolve).once('exit', resolve))));
    globalThis.setImmediate = (then) => setImmediate(() => Promise.all(started).then(() => setImmediate(then)));
  } else {
    // A worker's first stretch is only a rehearsal.
    threads.parentPort.on('message', ({ plan }) => plan || require('node:fs').writeFileSync('worked', ''));
  }`;

/** One thread has no workers to wait for, and so needs no process of its own. */
function onThreads(t, threads, args, files, preload = WAIT_FOR_WORKERS) {
  const node = threads > 1 ? ['--require', './preload.cjs'] : undefined;
  return tsconv(t, ['--threads', `${threads}`, ...args], { files: { ...files, 'preload.cjs': preload }, node });
}

const convert = (t, input, args, threads, preload) => onThreads(t, threads, [...args, 'input'], { input }, preload);

const log = (stamp, i) => `${stamp} ${i} ${PADDING}\n${i % 7 === 0 ? '  at trace\n' : ''}`;

const JOBS = {
  'a log with CRLF and no last line end': [
    () => file('ANSIC', log).replaceAll('\n', '\r\n').trimEnd(),
    ['-i', 'ANSIC'],
  ],
  'auto and a byte-order mark': [() => `\ufeff${file('%d/%m/%Y %T', log)}`, ['-z', 'Asia/Tokyo']],
  'an output several times as long': [() => file('UnixSecs', (stamp) => `${stamp}\n`), ['-o', '%A %d %B %Y at %T %Z']],
  'habits of padding': [() => file('Syslog', log), ['-o', 'same', '-z', 'Asia/Tokyo', '--year', '2023']],
  deltas: [() => file('RFC3339Nano', log), ['--delta']],
  'deltas from the first': [() => file('RFC3339', log), ['--delta-from', 'first']],
  'years that roll over': [() => file('Syslog', log, { secondsAt: inBursts(5000) }), ['--year', '2023']],
  'days that roll over': [() => file('TimeOnly', log, { secondsAt: (i) => i * 1800 }), ['--now', '2024-01-01']],
  'a repeated hour that spans stretches': [
    () => file('DateTime', log, { zone: 'GST-1GDT,M3.5.0,M10.1.0/3', secondsAt: (i) => i / 2 }),
    ['--in-zone', 'GST-1GDT,M3.5.0,M10.1.0/3', '-z', 'UTC'],
  ],
  'a range with long traces': [
    () => file('RFC3339', (stamp, i) => (i % 900 === 0 ? `${stamp}\n` : `  ${PADDING}\n`)),
    ['--since', '2024-01-01', '--until', '2024-06-01'],
  ],
  'bad values far into the file': [
    () => file('DateTime', (stamp, i) => log(i > 8000 && i % 400 === 0 ? '2024-02-30 10:00:00' : stamp, i)),
    [],
  ],
  'a failure far into the file': [
    () => file('DateTime', (stamp, i) => log(i === 15_000 ? '2024-02-30 10:00:00' : stamp, i)),
    ['--on-error', 'fail'],
  ],
  'lines longer than a stretch': [
    () => file('RFC3339', (stamp, i) => log(stamp, i) + (i === 5000 ? `${stamp} `.repeat(120_000) : '')),
    ['-o', 'UnixSecs'],
  ],
  'output much larger than the input': [
    () => file('UnixSecs', (stamp) => `${stamp} ${PADDING}\n`),
    ['-o', `%F ${'.'.repeat(900)}`],
  ],
  'CSV whose quoted cells look like rows': [
    () => `t,note\n${file('DateTime', (stamp, i) => `${stamp},"${`\n${stamp},a`.repeat(i % 50 === 0 ? 900 : 2)}"\n`)}`,
    ['-c', 't', '--delta'],
  ],
  'CSV with a quote that never closes': [
    () => `t,note\n${file('DateTime', (stamp, i) => `${stamp},${i === 9000 ? '"' : ''}${PADDING}\n`)}`,
    ['--csv'],
  ],
  'JSON Lines': [
    () => file('UnixMilli', (stamp, i) => `{"id":${i},"time":${stamp},"pad":"${PADDING}"}\n`),
    ['--jsonl', '--delta'],
  ],
};

for (const [name, [make, args]] of Object.entries(JOBS)) {
  test.serial(`any number of threads gives the same for ${name}`, async (t) => {
    const content = make();
    const [one, three] = await Promise.all([1, 3].map((threads) => convert(t, content, args, threads)));
    t.false(one.bytes.equals(Buffer.from(content)));
    t.true(three.bytes.equals(one.bytes));
    t.deepEqual([three.stderr, three.code], [one.stderr, one.code]);
    t.notThrows(() => readFileSync(join(three.cwd, 'worked')));
  });
}

test.serial('jobs that need one thread give the same too', async (t) => {
  const text = file('RFC3339', log);
  const inputs = [
    [text, ['--delta-by', ' (\\d)']],
    [Buffer.from(`\ufeff${text.slice(0, SIZE / 2)}`, 'utf16le'), ['-o', 'UnixSecs']],
    [gzipSync(text), ['-o', 'UnixSecs']],
  ];
  for (const [content, args] of inputs) {
    const [one, two] = await Promise.all([1, 2].map((threads) => convert(t, content, args, threads)));
    t.true(one.bytes.length > SIZE / 2 && two.bytes.equals(one.bytes));
    t.deepEqual([two.stderr, two.code], ['', 0]);
  }
});

test.serial('a small file starts no thread', async (t) => {
  const preload = "process.on('worker', () => process.exit(9));";
  const { stdout, code } = await convert(t, '1709649007\n', [], 4, preload);
  t.deepEqual([stdout, code], ['2024-03-05T14:30:07Z\n', 0]);
});

for (const [name, death] of Object.entries({ throws: "throw new Error('out of luck')", exits: 'process.exit(7)' })) {
  test.serial(`a worker that ${name} is an error, and leaves the target alone`, async (t) => {
    const content = file('UnixSecs', log);
    const preload = `${WAIT_FOR_WORKERS} threads.parentPort?.on('message', () => { ${death} });`;
    const { stderr, code, cwd } = await convert(t, content, ['--in-place'], 2, preload);
    t.regex(stderr, /a worker thread failed .*--threads 1/);
    t.is(code, 2);
    t.true(readFileSync(join(cwd, 'input'), 'utf8') === content);
  });
}

test.serial('files in place run side by side, and report in the order given', async (t) => {
  const text = `${file('DateTime', log).slice(0, 1 << 20)}\n2024-02-30 10:00:00\n`;
  const files = { 'a.log': text, 'b.log.gz': gzipSync(text), 'c.log': text, 'd.log': text };
  const [one, three] = await Promise.all(
    [1, 3].map((threads) => onThreads(t, threads, ['--in-place', ...Object.keys(files)], files)),
  );
  t.regex(one.stderr, /a\.log:.*b\.log\.gz:.*c\.log:.*d\.log:.*4 bad values/s);
  t.deepEqual([three.stderr, three.code], [one.stderr, 1]);
  const expected = readFileSync(join(one.cwd, 'a.log'));
  t.regex(expected.toString('utf8', 0, 30), /^2023-10-01T00:00:00Z /);
  for (const name of Object.keys(files)) {
    const stored = readFileSync(join(three.cwd, name));
    t.true((name.endsWith('.gz') ? gunzipSync(stored) : stored).equals(expected), name);
  }
  t.notThrows(() => readFileSync(join(three.cwd, 'worked')));
});
