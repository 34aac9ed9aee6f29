// Most tests run the command in a resident. Here each command runs from bin/ too, and must do the same there.
import test from 'ava';
import { RUNNERS } from '../../dist/cli/commands/index.js';
import { folderWith, tsconv } from '../support/cli.js';
import { frame } from '../support/editor.js';
import { EPOCH, ISO } from '../support/tables.js';

const files = { a: `${EPOCH} a\n`, '.tsconv.yaml': 'zone: UTC\n' };
const SESSION =
  frame({ id: 1, method: 'initialize', params: { capabilities: {} } }) + frame({ id: 2, method: 'shutdown' });

/** For each command: its arguments, a part of its output, and its input. */
const RUNS = {
  filter: [[], `${ISO} a\n`, files.a],
  convert: [['convert', EPOCH], `${ISO}\n`],
  now: [['now', '--now', EPOCH], `${ISO}\n`],
  diff: [['diff', '0', '90'], '1m 30s\n'],
  duration: [['duration', 'PT90S'], '1m 30s\n'],
  inspect: [['inspect', EPOCH, '--now', EPOCH], ISO],
  detect: [['detect', 'a'], 'UnixSecs'],
  stats: [['stats', 'a'], ISO],
  merge: [['merge', 'a', '-'], `${ISO} a\n2024-03-05T14:30:08Z b\n`, '1709649008 b\n'],
  formats: [['formats', '--now', EPOCH], 'RFC3339'],
  config: [['config', 'show'], '.tsconv.yaml'],
  lsp: [['lsp'], '"hoverProvider":true', SESSION],
  completion: [['completion', 'bash'], '--get-yargs-completions'],
};

for (const command of Object.keys(RUNNERS)) {
  test(`${command} does the same in a process of its own`, async (t) => {
    const [args, part, input] = RUNS[command];
    const cwd = folderWith(t, files);
    const own = await tsconv(t, args, { cwd, input, ownProcess: true });
    t.like(own, { code: 0, stderr: '' });
    t.true(own.stdout.includes(part), own.stdout);
    t.deepEqual(await tsconv(t, args, { cwd, input }), own);
  });
}

test('a run is not affected by the notes, the --quiet or the unread input of the one before', async (t) => {
  const input = '2018\n';
  const args = ['convert'];
  const cwd = folderWith(t);
  const own = await tsconv(t, args, { cwd, input, ownProcess: true });
  t.regex(own.stderr, /^tsconv: /);
  for (const before of [args, [...args, '--quiet'], ['--version']]) {
    await tsconv(t, before, { cwd, input });
    t.deepEqual(await tsconv(t, args, { cwd, input }), own);
  }
});
