import { spawn } from 'node:child_process';
import test from 'ava';
import { BIN, environment, finished, tsconv } from '../../support/cli.js';
import { treeOf } from '../../support/folders.js';

const files = { 't.csv': 'a,b\n25/03/2024 10:00,26/03/2024 11:00\n' };
const words = (line) => line.split(' ');

const REFUSED = [
  ['-c a -o %F -c b -o %T t.csv --in-place', "tsconv -c a -o '%F' t.csv | tsconv -c b -o '%T'"],
  ['-o %F -c a --out=%T -cb -d, t.csv', "tsconv -o '%F' -c a -d, t.csv | tsconv '--out=%T' -cb -d,"],
  ['-f a -f b -z UTC -f c -z CET', 'tsconv -f a -f b -z UTC | tsconv -f c -z CET'],
  [
    '-z UTC -c a -z CET -c b -z EET --no-header',
    'tsconv -z UTC -c a -z CET --no-header | tsconv -c b -z EET --no-header',
  ],
  ['-c a -i %d/%m/%Y -c b -i %m/%d/%Y', "tsconv -c a -i '%d/%m/%Y' | tsconv -c b -i '%m/%d/%Y'"],
  ['stats -c a --in-zone UTC -c b --in-zone CET t.csv', 'run the command once for each'],
];

for (const [line, remedy] of REFUSED) {
  test(`${line} is refused`, async (t) => {
    const { code, stdout, stderr, cwd } = await tsconv(t, words(line), { files });
    t.deepEqual([code, stdout, treeOf(cwd)], [2, '', files]);
    t.true(stderr.endsWith(` ${remedy}\n`), stderr);
  });
}

test('the pipe that is shown does the job', async (t) => {
  const { stderr, cwd } = await tsconv(t, words('-c a -o %F -c b -o %T t.csv'), { files });
  const script = `tsconv() { "$NODE" "$BIN" "$@"; }; ${stderr.split('pipe: ')[1]}`;
  const env = environment(cwd, { NODE: process.execPath, BIN });
  t.like(await finished(spawn('sh', ['-c', script], { cwd, env })), { stdout: 'a,b\n2024-03-25,11:00:00\n', code: 0 });
});

for (const line of ['-o %F -c a,b -o %T', '-o %F -c a -c b -o %T', '-c a -c b -o %F -o %T', '-c a -o %T -c b -o %T']) {
  test(`in ${line} the last value wins`, async (t) => {
    t.like(await tsconv(t, [...words(line), 't.csv'], { files }), { stdout: 'a,b\n10:00:00,11:00:00\n', code: 0 });
  });
}

test('formats that cannot be taken for each other may each stand by their column', async (t) => {
  const input = 'a,b\n1709649007,2024-03-05T14:30:07Z\n';
  const { stdout } = await tsconv(t, words('-c a -i UnixSecs -c b -i RFC3339 -o %R'), { input });
  t.is(stdout, 'a,b\n14:30,14:30\n');
});

test('an unknown format by a column is reported as such', async (t) => {
  const { code, stderr } = await tsconv(t, words('-c a -i UnixSecs -c b -i RFC339 t.csv'), { files });
  t.is(code, 2);
  t.regex(stderr, /did you mean RFC3339/);
});
