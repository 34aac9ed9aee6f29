import { spawn } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import test from 'ava';
import { BIN, environment, finished, folderWith } from '../support/cli.js';

/** Types a line and a tab into an interactive bash, and returns the line as bash completed it. */
async function completed(t, typed) {
  const cwd = folderWith(t, { 'server.log': '' });
  symlinkSync(BIN, join(cwd, 'tsconv'));
  const env = environment(cwd, { PATH: cwd + delimiter + process.env.PATH, TERM: 'dumb' });
  // In a session of its own, bash leaves the terminal of the test run alone.
  const bash = spawn('bash', ['--norc', '-i'], { cwd, env, detached: true });
  // Control-A goes to the start of the line, where `echo` makes it show itself.
  bash.stdin.end(`source <(tsconv completion bash)\n${typed}\t\x01echo \n`);
  return (await finished(bash)).stdout.trim();
}

const LINES = {
  'tsconv conv': 'tsconv convert',
  'tsconv --in-z': 'tsconv --in-zone',
  'tsconv now -z Europe/Berl': 'tsconv now -z Europe/Berlin',
  'tsconv --zone=Asia/Toky': 'tsconv --zone=Asia/Tokyo',
  'tsconv -o RFC3339N': 'tsconv -o RFC3339Nano',
  'tsconv --first serv': 'tsconv --first server.log',
};

for (const [typed, expected] of Object.entries(LINES)) {
  test(typed, async (t) => t.is(await completed(t, typed), expected));
}
