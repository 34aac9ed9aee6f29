// Completion in real zsh and fish, and the man page in real man.
import { execFileSync, spawn } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import test from 'ava';
import { BIN, environment, finished, folderWith, ROOT } from '../support/cli.js';

async function run(t, shell, args, more) {
  const cwd = folderWith(t, { 'server.log': '' });
  symlinkSync(BIN, join(cwd, 'tsconv'));
  const env = environment(cwd, { PATH: cwd + delimiter + process.env.PATH, TERM: 'dumb', ...more });
  return (await finished(spawn(shell, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] }))).stdout;
}

/** zsh completes only on a terminal, so this types into a second one, where Control-A makes the line show itself. */
const TYPE_INTO_ZSH = String.raw`
  zmodload zsh/zpty
  zpty shell zsh -f -i
  zpty -w shell 'bindkey -e; autoload compinit; compinit -u -D; source <(tsconv completion zsh); echo $((6*7))ready'
  zpty -r -m shell seen '*42ready*'
  zpty -w shell "$TYPED"$'\t\x01echo $((6*7))got \x05 $((6*7))end'
  zpty -r -m shell seen '*42got*42end*'
  print -r -- $seen`;

const LINES = {
  'tsconv conv': 'convert',
  'tsconv --in-z': '--in-zone',
  'tsconv now -z Europe/Berl': 'Europe/Berlin',
  'tsconv --zone=Asia/Toky': '--zone=Asia/Tokyo',
  'tsconv -o RFC3339N': 'RFC3339Nano',
  'tsconv config cle': 'clear',
  'tsconv --first serv': 'server.log',
};

for (const [typed, word] of Object.entries(LINES)) {
  test(`zsh: ${typed}`, async (t) => {
    const screen = await run(t, 'zsh', ['-f', '-c', TYPE_INTO_ZSH], { TYPED: typed });
    t.is(/42got .* (\S+) 42end/.exec(screen)?.[1], word);
  });

  test(`fish: ${typed}`, async (t) => {
    const script = 'tsconv completion fish | source; complete -C "$TYPED"';
    t.is((await run(t, 'fish', ['-c', script], { TYPED: typed })).split(/\s/)[0], word);
  });
}

test('man shows the page, with no warning', (t) => {
  const env = { ...process.env, MANWIDTH: '100', LC_ALL: 'C.UTF-8' };
  const page = execFileSync('sh', ['-c', 'man --warnings -l dist/tsconv.1 2>&1'], { cwd: ROOT, env, encoding: 'utf8' });
  t.regex(page, /^TSCONV\(1\)/);
  t.true(page.includes("tsconv --column created --out '%F %T' export.csv"));
  t.notRegex(page, /warning/);
});
