// Colour and the progress bar, as a real terminal (tmux) shows them.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import test from 'ava';
import { BIN, environment, folderWith } from '../support/cli.js';
import { EPOCH, ISO } from '../support/tables.js';

const CYAN = '\x1b[36m';
/** A minute or more. It only keeps a fault from hanging the run. */
const MOST_LOOKS = 1200;

/** Runs a script, in which `tsconv` is the command, on a tmux server of its own. */
function terminal(t, script, files, columns = 80) {
  const cwd = folderWith(t, files);
  const tmux = (...args) =>
    execFileSync('tmux', ['-u', '-S', join(cwd, 'tmux'), ...args], { cwd, env: environment(cwd), encoding: 'utf8' });
  const whole = `tsconv() { "${process.execPath}" "${BIN}" "$@"; }; ${script}; echo done; read _`;
  tmux('new-session', '-d', '-x', `${columns}`, '-y', '10', 'sh', '-c', whole);
  t.teardown(() => tmux('kill-server'));
  const screenWith = async (pattern) => {
    for (let looks = 0; ; looks++) {
      const screen = tmux('capture-pane', '-p', '-e').trimEnd();
      if (pattern.test(screen)) return screen;
      if (looks === MOST_LOOKS) throw new Error(`the screen never matched ${pattern}:\n${screen}`);
      await setTimeout(50);
    }
  };
  return { cwd, screenWith, press: (key) => tmux('send-keys', key) };
}

test('stamps are highlighted on the screen, and nowhere else', async (t) => {
  const script = 'tsconv a; NO_COLOR=1 tsconv a; tsconv a | cat; tsconv --color never a; tsconv --output b a';
  const { cwd, screenWith } = terminal(t, script, { a: `at ${ISO} ok\n` });
  const [coloured, ...others] = (await screenWith(/done/)).split('\n');
  t.true(coloured.startsWith(`at ${CYAN}${ISO}\x1b[`), JSON.stringify(coloured));
  t.deepEqual(others, [...Array(3).fill(`at ${ISO} ok`), 'done']);
  t.is(readFileSync(join(cwd, 'b'), 'utf8'), `at ${ISO} ok\n`);
});

test('a live merge has short labels in colour on the screen, and Ctrl-C ends it', async (t) => {
  const files = { 'var/log/web.log': `${ISO} a\n`, 'db.log': `${ISO} b\n` };
  const script = 'trap : INT; tsconv merge --follow --label var/log/web.log db.log; echo "code $?"';
  const { screenWith, press } = terminal(t, script, files);
  const [web, db] = (await screenWith(/ b$/)).split('\n');
  t.true(web.startsWith(`\x1b[33mweb.log\x1b[39m  ${CYAN}`), JSON.stringify(web));
  t.true(db.startsWith(`\x1b[35mdb.log\x1b[39m   ${CYAN}`), JSON.stringify(db));
  press('C-c');
  t.regex(await screenWith(/done/), /code 130/);
});

for (const columns of [80, 30]) {
  test(`a bar fits ${columns} columns, and goes when the file is done`, async (t) => {
    // The reader takes a part, and then holds the conversion up until a key is pressed.
    const script = 'tsconv --progress -i UnixSecs long.log | { head -c 4000000; read _ </dev/tty; cat; } >/dev/null';
    const { screenWith, press } = terminal(t, script, { 'long.log': `${EPOCH} a\n`.repeat(1_000_000) }, columns);
    t.regex(await screenWith(/%/), /^long\.log █+░+ \d+%$/);
    press('Enter');
    // The key's echo moved the cursor down, and left the bar above it as it was.
    t.regex(await screenWith(/done/), /^long.*%\ndone$/);
  });
}
