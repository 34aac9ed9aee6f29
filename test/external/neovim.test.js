// Drives the language server with headless Neovim, set up as docs/editor.md says.
import { spawn } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import test from 'ava';
import { BIN, environment, finished, folderWith, ROOT } from '../support/cli.js';

const TIME = '2024-03-05T14:30:07Z';

test('Neovim hovers, converts, inserts and shuts the server down', async (t) => {
  const cwd = folderWith(t, {
    'init.lua': /^```lua\n(.*?)^```$/ms.exec(readFileSync(join(ROOT, 'docs/editor.md'), 'utf8'))[1],
    '.tsconv.yaml': 'formats:\n  starred: "*%F* <b>"\n',
    'notes.txt': `é😀日本 1709649007 é\r\n😀 Tue Mar  5 14:30:07 2024 id=1709649007\r\n${TIME} é\r\n😀 []\r\n`,
    'large.log': 'Tue Mar  5 14:30:07 2024 é\n'.repeat(3000),
  });
  symlinkSync(BIN, join(cwd, 'tsconv'));
  const env = environment(cwd, {
    PATH: cwd + delimiter + process.env.PATH,
    TZ: 'Asia/Tokyo',
    TSCONV_NOW: '2024-03-05T16:30:07Z',
  });
  const script = join(ROOT, 'test/external/neovim.lua');
  const neovim = spawn('nvim', ['--headless', '-n', '-u', 'init.lua', '-S', script], { cwd, env, stdio: 'ignore' });
  t.teardown(() => neovim.kill('SIGKILL'));
  await finished(neovim);

  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  const seen = JSON.parse(read('seen.json'));
  t.is(seen.error, undefined);
  t.regex(seen.epoch, /^read as +UnixSecs, in UTC$/m);
  t.regex(seen.epoch, /^local +2024-03-05T23:30:07\+09:00$/m);
  t.regex(seen.epoch, /^starred +\*2024-03-05\* <b>$/m);
  t.regex(seen.epoch, /^relative +2 hours ago$/m);
  t.regex(seen.converted, /^read as +RFC3339, in UTC$/m);
  t.is(read('notes.txt'), `é😀日本 ${TIME} é\r\n😀 1709649007 id=1709649007\r\n1709649007 é\r\n😀 [1709656207]\r\n`);
  t.is(read('large.log'), `${TIME} é\n`.repeat(3000));
  t.is(seen.code, 0);
});
