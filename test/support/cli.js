import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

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
  const { PATH } = process.env;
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

/** Starts the real command in `cwd`, or in a new folder that holds `files`. */
export function start(t, args, { files, cwd = folderWith(t, files), env, node = [], stdio } = {}) {
  const child = spawn(process.execPath, [...node, BIN, ...args], { cwd, env: environment(cwd, env), stdio });
  // The command may rightly end before it has read all its input.
  child.stdin?.on('error', () => {});
  t.teardown(() => child.kill('SIGKILL'));
  return Object.assign(child, { cwd });
}

/** Runs the real command to its end, with `input` on standard input. */
export async function tsconv(t, args, { input = '', ...options } = {}) {
  const child = start(t, args, options);
  child.stdin?.end(input);
  return { ...(await finished(child)), cwd: child.cwd };
}
