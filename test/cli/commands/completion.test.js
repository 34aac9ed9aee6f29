import test from 'ava';
import { tsconv } from '../../support/cli.js';

const files = { '.tsconv.yaml': 'formats:\n  kiosk: "%R"\n  "ki$(x)": "%R"\n' };

const OFFERS = {
  d: 'diff duration detect',
  'diff --a': '--abs',
  '-o ki': 'Kitchen kiosk',
  'duration -o h': 'h human',
  'now --zone = Europe/Berl': 'Europe/Berlin',
  '--zone=Europe/Berl': '--zone=Europe/Berlin',
  'duration -i m': 'ms m',
  '--dst ': 'auto earlier later reject',
  'config ': 'set show clear',
  '--output ': '',
};

for (const [line, expected] of Object.entries(OFFERS)) {
  test(`after "tsconv ${line}"`, async (t) => {
    const { stdout } = await tsconv(t, ['--get-yargs-completions', 'tsconv', ...line.split(' ')], { files });
    t.is(stdout.trim().replaceAll('\n', ' '), expected);
  });
}

test('a broken defaults file does not get in the way of typing', async (t) => {
  const args = ['--get-yargs-completions', 'tsconv', '-o', 'ki'];
  t.like(await tsconv(t, args, { files: { '.tsconv.yaml': '[' } }), { code: 0, stdout: 'Kitchen\n', stderr: '' });
});

test('the script is for the shell named, else $SHELL, whatever the defaults file holds', async (t) => {
  const options = { env: { SHELL: '/bin/zsh' }, files: { '.tsconv.yaml': '[' } };
  t.regex((await tsconv(t, ['completion'], options)).stdout, /^#compdef tsconv/);
  t.regex((await tsconv(t, ['completion', 'bash'], options)).stdout, /^complete .* tsconv$/m);
  t.like(await tsconv(t, ['completion', 'csh']), { code: 2 });
});
