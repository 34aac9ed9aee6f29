// Builds the two sides of a comparison. A build is a folder with a working bin/tsconv.js.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import envPaths from 'env-paths';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const CACHE = envPaths('tsconv-compare', { suffix: '' }).cache;

function run(cwd, program, ...args) {
  const { status, error, stdout, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed\n${error?.message ?? stdout + stderr}`);
  return stdout.trim();
}

export function commitOf(ref) {
  try {
    return run(ROOT, 'git', 'rev-parse', '--verify', '--end-of-options', `${ref}^{commit}`);
  } catch (error) {
    throw new Error(`"${ref}" is not a commit of this repository: ${error.message.trim().split('\n').at(-1)}`);
  }
}

/** The folder gets the commit's name only when it is complete, so one that is there can be trusted. */
export function buildCommit(commit) {
  const folder = join(CACHE, commit);
  if (existsSync(folder)) return folder;
  console.error(`Building ${commit.slice(0, 7)} in ${folder}`);
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${folder}-`);
  try {
    run(ROOT, 'git', 'archive', '--output', join(draft, 'source.tar'), commit);
    run(draft, 'tar', '-xf', 'source.tar');
    run(draft, 'npm', 'ci', '--include=dev', '--ignore-scripts=false');
    run(draft, process.execPath, 'bin/tsconv.js', '--version');
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

export function buildTree() {
  console.error('Building the work tree');
  run(ROOT, 'npm', 'run', 'build');
  return ROOT;
}
