import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { spawnInResident } from './resident.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'bin/tsconv.js');

/** A new folder that holds `files` (names to contents), and goes when the test ends. */
export function folderWith(t, files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'tsconv-'));
  t.teardown(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** An environment with none of the user's defaults, and a local zone that shows wherever it leaks into a result. */
export function environment(home, more = {}) {
  // A shebang then finds the Node that runs the tests.
  const PATH = dirname(process.execPath) + delimiter + process.env.PATH;
  return { PATH, HOME: home, XDG_CONFIG_HOME: join(home, '.config'), TZ: 'Pacific/Chatham', LANG: 'C.UTF-8', ...more };
}

/** Resolves, once a child process has ended, to its exit code, signal and output. */
export function finished(child) {
  const [out, err] = [[], []];
  child.stdout?.on('data', (chunk) => out.push(chunk));
  child.stderr?.on('data', (chunk) => err.push(chunk));
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code, signal) => {
      const bytes = Buffer.concat(out);
      resolve({ code, signal, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() });
    });
  });
}

function tiedTo(t, child, cwd) {
  // The command may rightly end before it has read all its input.
  child.stdin?.on('error', () => {});
  t.teardown(() => child.kill('SIGKILL'));
  return Object.assign(child, { cwd });
}

/** Starts the command as a process of its own, in `cwd` or in a new folder that holds `files`. */
export function start(t, args, { files, cwd = folderWith(t, files), env, node = [], stdio } = {}) {
  return tiedTo(t, spawn(process.execPath, [...node, BIN, ...args], { cwd, env: environment(cwd, env), stdio }), cwd);
}

/**
 * Like `start`, but in a resident where that will do. It will not for `env`, `node` and `stdio`, which a process takes
 * in once. `ownProcess` is for a test of what a process does only once, such as its exit or a first load.
 */
export function startAnywhere(t, args, { ownProcess = process.env.OWN_PROCESSES, ...options } = {}) {
  if (ownProcess || options.env || options.node || options.stdio) return start(t, args, options);
  const { files, cwd = folderWith(t, files) } = options;
  return tiedTo(t, spawnInResident(args, { cwd, env: environment(cwd) }), cwd);
}

/** Runs the command to its end, with `input` on standard input. The other options are those of `startAnywhere`. */
export async function tsconv(t, args, { input = '', ...options } = {}) {
  const child = startAnywhere(t, args, options);
  child.stdin?.end(input);
  return { ...(await finished(child)), cwd: child.cwd };
}
