import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import test from 'ava';
import { tsconv } from '../support/cli.js';
import { startEditor } from '../support/editor.js';

/** Starts an X server on a free display, which goes when the test ends. Returns the environment that reaches it. */
async function ownDisplay(t) {
  const server = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-noreset'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const closed = once(server, 'close');
  t.teardown(() => {
    server.kill();
    return closed;
  });
  const [number] = await Promise.race([once(server.stdout, 'data'), closed]);
  if (!Buffer.isBuffer(number)) throw new Error(`Xvfb ended with ${number}`);
  return { DISPLAY: `:${number.toString().trim()}` };
}

function xsel(env, mode, input) {
  const stdio = ['pipe', mode === '--output' ? 'pipe' : 'ignore', 'ignore'];
  return execFileSync('xsel', ['--clipboard', mode], { env: { ...process.env, ...env }, input, stdio })?.toString();
}

test.serial('--copy prints the results and puts them on the clipboard', async (t) => {
  const env = await ownDisplay(t);
  const result = await tsconv(t, ['convert', '0', '3000000', '-o', '%B', '--locale', 'fr', '--copy'], { env });
  t.like(result, { code: 0, stdout: 'janvier\nfévrier\n' });
  t.is(xsel(env, '--output'), 'janvier\nfévrier');
});

test.serial('--paste takes the value from the clipboard', async (t) => {
  const env = await ownDisplay(t);
  t.regex((await tsconv(t, ['convert', '--paste'], { env })).stderr, /clipboard empty/);
  xsel(env, '--input', ' 1709649007\r\n');
  t.like(await tsconv(t, ['diff', '--paste', '1709649067'], { env }), { code: 0, stdout: '1m\n' });
  t.like(await tsconv(t, ['convert', '--paste', '--copy'], { env }), { code: 0, stdout: '2024-03-05T14:30:07Z\n' });
  t.is(xsel(env, '--output'), '2024-03-05T14:30:07Z');
});

test.serial('with no display the result is printed, and the message says why it was not copied', async (t) => {
  const { code, stdout, stderr } = await tsconv(t, ['duration', '60', '--copy']);
  t.deepEqual([code, stdout], [2, '1m\n']);
  t.regex(stderr, /^tsconv: --copy cannot reach a clipboard: .*display.*--no-copy.*\n$/);
});

test.serial('the language server reads and writes the clipboard only if its settings say so', async (t) => {
  const env = await ownDisplay(t);
  xsel(env, '--input', '1709649007\n');
  const plain = await startEditor(t, { env });
  await t.throwsAsync(plain.convert('‸'), { message: /nothing to convert/ });
  await plain.convert('«0»');
  t.is(xsel(env, '--output'), '1709649007\n');

  const editor = await startEditor(t, { env, settings: { readClipboard: true, writeClipboard: true } });
  t.deepEqual((await editor.convert('‸')).messages, ['2024-03-05T14:30:07Z']);
  t.is(xsel(env, '--output'), '2024-03-05T14:30:07Z');
});
