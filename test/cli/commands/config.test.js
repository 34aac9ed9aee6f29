import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { tsconv } from '../../support/cli.js';

const [LOCAL, USER] = ['.tsconv.yaml', '.config/tsconv/config.yaml'];
const contents = (cwd, name) => readFileSync(join(cwd, name), 'utf8');

test('set keeps comments and other keys', async (t) => {
  const files = { [LOCAL]: '# Ours\nzone: UTC # as the servers\n\n# Names\nlocale: de\n' };
  const { cwd } = await tsconv(t, ['config', 'set', '-z', '+0530', '-i', 'ANSIC', '-i', '%F', '--no-copy'], { files });
  t.is(
    contents(cwd, LOCAL),
    '# Ours\nzone: +0530 # as the servers\n\n# Names\nlocale: de\nin:\n  - ANSIC\n  - "%F"\ncopy: false\n',
  );
  t.deepEqual(readdirSync(cwd), [LOCAL]);
});

test('set saves nothing that could not be used', async (t) => {
  const files = { [LOCAL]: 'zone: UTC\n' };
  for (const flags of [[], ['-z', 'Atlantis'], ['--output', 'out.log']]) {
    const { code, cwd } = await tsconv(t, ['config', 'set', ...flags], { files });
    t.deepEqual([code, contents(cwd, LOCAL)], [2, files[LOCAL]]);
  }
});

test('set --global warns when a local file hides it', async (t) => {
  const { code, stderr, cwd } = await tsconv(t, ['config', 'set', '--global', '-o', 'CLF'], { files: { [LOCAL]: '' } });
  t.deepEqual([code, contents(cwd, USER)], [0, 'out: CLF\n']);
  t.regex(stderr, /hides the global file/);
});

test('show says where each value came from', async (t) => {
  const options = { files: { [LOCAL]: 'zone: UTC\nformats:\n  day: "%F"\n' }, env: { TSCONV_OUT: 'CLF' } };
  const { stdout } = await tsconv(t, ['config', 'show'], options);
  t.regex(stdout, /^in +auto +built in$/m);
  t.regex(stdout, /^out +CLF +TSCONV_OUT$/m);
  t.regex(stdout, /^zone +UTC +\.tsconv\.yaml:1$/m);
  t.regex(stdout, /^formats\.day +%F +\.tsconv\.yaml:3$/m);
});

test("show reads the user's file under --global, and none under --no-config", async (t) => {
  const files = { [LOCAL]: 'zone: UTC\n', [USER]: 'zone: CET\n' };
  t.regex((await tsconv(t, ['config', 'show', '--global'], { files })).stdout, /^zone +CET +.*config\.yaml:1$/m);
  t.regex((await tsconv(t, ['config', 'show', '--no-config'], { files })).stdout, /^zone +as read +built in$/m);
});

test('clear removes one file, even a broken one', async (t) => {
  const { code, cwd } = await tsconv(t, ['config', 'clear'], { files: { [LOCAL]: '[', [USER]: 'zone: UTC\n' } });
  t.deepEqual([code, readdirSync(cwd)], [0, ['.config']]);
  await tsconv(t, ['config', 'clear', '--global'], { cwd });
  t.deepEqual(readdirSync(join(cwd, '.config/tsconv')), []);
});

test('a command line that is in doubt leaves the file alone', async (t) => {
  const files = { [LOCAL]: 'zone: UTC\n' };
  for (const [args, message] of [
    [[], /config takes set, show or clear/],
    [['clear', 'zone'], /config takes set, show or clear/],
    [['clear', '--zone', 'UTC'], /removes the whole file, so --zone does not apply/],
  ]) {
    const { code, stderr, cwd } = await tsconv(t, ['config', ...args], { files });
    t.deepEqual([code, contents(cwd, LOCAL)], [2, files[LOCAL]]);
    t.regex(stderr, message);
  }
});
