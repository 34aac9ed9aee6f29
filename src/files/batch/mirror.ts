// `--output FOLDER/`: each input is converted into a file of its own under that folder.
import { mkdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { attempt, quote, usageError } from '../../base/errors.js';
import type { TransformOptions } from '../../stream/options.js';
import { type FoundFile, filesUnder, skipNote, type Walk } from '../input/folder.js';
import { Target } from '../output/target.js';
import { isFolder, realPathOf, statOf, within } from '../paths.js';
import type { Transcript } from '../threads/tasks.js';
import type { Convert, FileJob } from './side-by-side.js';

export interface Mirror {
  readonly folder: string;
  readonly options: TransformOptions;
  /** The suffix under which a file that is replaced is kept. */
  readonly backup: string | undefined;
}

interface Copy extends FoundFile {
  readonly target: string;
}

/** A job for each file that the operands stand for. Nothing is written if two of them would get in each other's way. */
export function mirrorJobs(operands: readonly string[], mirror: Mirror, walk: Walk): FileJob[] {
  const { folder } = mirror;
  const output = realPathOf(folder);
  const copies = operands
    .flatMap((path) => filesOf(path, operands.length > 1, { ...walk, output }))
    .map((file) => ({ ...file, target: within(folder, file.relative) }));
  checkTargets(copies);
  makeFolder(folder);
  return copies.map((copy) => ({
    path: copy.path,
    size: statOf(copy.path)?.size ?? 0,
    run: (convert) => write(copy, mirror, convert),
  }));
}

/** One folder's content goes straight into the output. Of several operands, each keeps its own name there. */
function filesOf(path: string, keepsName: boolean, walk: Walk): FoundFile[] {
  if (path === '-' || !(isFolder(path) || statOf(path)?.isFile())) {
    throw usageError(`--output names a folder, which needs files to go in it, and ${quote(path)} is none; name a file`);
  }
  const real = attempt(`read ${quote(path)}`, () => realpathSync.native(path));
  const name = basename(/^\.\.?$/.test(basename(path)) ? real : path);
  if (!isFolder(path)) return [{ path, relative: name, real }];
  if (real === walk.output) throw usageError(`${quote(path)} is both the input and the output; use --in-place`);
  const files = filesUnder(path, walk);
  return keepsName ? files.map((file) => ({ ...file, relative: within(name, file.relative) })) : files;
}

function checkTargets(copies: readonly Copy[]): void {
  const inputs = new Set(copies.map(({ real }) => real));
  const writers = new Map<string, string>();
  for (const { path, target } of copies) {
    const real = realPathOf(target) ?? target;
    if (inputs.has(real)) throw usageError(`${quote(target)} is both an input and an output; use --in-place`);
    const other = writers.get(real);
    if (other !== undefined) {
      throw usageError(`${quote(other)} and ${quote(path)} would both be written to ${quote(target)}; run them apart`);
    }
    writers.set(real, path);
  }
}

function makeFolder(path: string): void {
  if (statOf(path.replace(/(?<=.)[/\\]+$/, ''))?.isFile()) {
    throw usageError(`${quote(path)} would have to be a folder, and is a file; name another place with --output`);
  }
  attempt(`make the folder ${quote(path)}`, () => mkdirSync(path, { recursive: true }));
}

async function write({ path, target: name }: Copy, { options, backup }: Mirror, convert: Convert): Promise<Transcript> {
  // The copy of a private log must not be open to others.
  const { mode } = attempt(`read ${quote(path)}`, () => statSync(path));
  makeFolder(dirname(name));
  const target = new Target(name, { backup, mode: (mode & 0o666) | 0o600 });
  try {
    const transcript = await convert({ path, fd: target.fd, target: name, options });
    if (transcript.binary) return { warnings: [skipNote(path, `it is ${transcript.binary}`)] };
    if (!transcript.error) await target.commit();
    return transcript;
  } finally {
    target.close();
  }
}
