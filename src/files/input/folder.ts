import { type Dirent, readdirSync, realpathSync } from 'node:fs';
import { attempt, escapeControls, ioError, quote, TsconvError } from '../../base/errors.js';
import type { Warning } from '../../stream/report.js';
import { isTemporaryName } from '../output/target.js';
import { isUnder, realPathOf, statOf, within } from '../paths.js';

/** A regular file that was found under a folder. */
export interface FoundFile {
  /** It starts with the folder as that was given. */
  readonly path: string;
  /** The rest of the path. */
  readonly relative: string;
  readonly real: string;
  /** Whether `path` is a symbolic link, and if so where its file lies. */
  readonly link?: 'inside' | 'outside';
}

export interface Walk {
  /** The real path of a file or folder that the run writes, and so must not read. */
  readonly output?: string;
  /** `why` completes "is skipped: ...". */
  skip(path: string, why: string): void;
  /** A folder could not be listed. The walk goes on. */
  fail(error: TsconvError): void;
}

export function skipNote(path: string, why: string): Warning {
  return { code: 'FILE_SKIPPED', message: escapeControls(`${path} is skipped: ${why}`) };
}

/** Node decodes names as UTF-8, and what it cannot decode no longer names the file. */
const unreadableName = (path: string): TsconvError =>
  new TsconvError('IO', `cannot read ${quote(path)}: its name is not UTF-8; rename it, or give it on standard input`);

/** Their text files are a program's own records, which converting would break. */
const VERSION_CONTROL = ['.git', '.hg', '.svn'];

/** The files under a folder, in the order of their names. Links to folders are not followed, so no walk can loop. */
export function filesUnder(root: string, { output, skip, fail }: Walk): FoundFile[] {
  const realRoot = attempt(`read ${quote(root)}`, () => realpathSync.native(root));
  const found: FoundFile[] = [];

  function list(folder: string): Dirent[] {
    try {
      return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      fail(ioError(`read ${quote(folder)}`, error));
      return [];
    }
  }

  function followLink(path: string, relative: string): void {
    const real = realPathOf(path);
    const stats = statOf(path);
    if (real === undefined || !stats) skip(path, 'it is a link that leads nowhere');
    else if (stats.isDirectory()) skip(path, 'it is a link to a folder; name it to have it read');
    else if (!stats.isFile()) skip(path, 'it is no regular file');
    else if (output !== undefined && isUnder(real, output) && !isUnder(realRoot, output)) return;
    else found.push({ path, relative, real, link: isUnder(real, realRoot) ? 'inside' : 'outside' });
  }

  function walk(parent: string | undefined): void {
    for (const entry of list(parent === undefined ? root : within(root, parent))) {
      const relative = parent === undefined ? entry.name : within(parent, entry.name);
      const path = within(root, relative);
      const real = within(realRoot, relative);
      if (isTemporaryName(entry.name) || VERSION_CONTROL.includes(entry.name)) continue;
      if (real === output && entry.isDirectory()) continue;
      if (real === output) skip(path, 'it is the output');
      else if (entry.name.includes('\ufffd') && !statOf(path)) fail(unreadableName(path));
      else if (entry.isDirectory()) walk(relative);
      else if (entry.isSymbolicLink()) followLink(path, relative);
      else if (entry.isFile()) found.push({ path, relative, real });
      else skip(path, 'it is no regular file');
    }
  }

  walk(undefined);
  return found;
}

/** Each file once, under its own name rather than a link's if both were found. */
export function distinct<File extends Pick<FoundFile, 'real' | 'link'>>(files: readonly File[]): File[] {
  const chosen = new Map<string, File>();
  for (const file of files) {
    const earlier = chosen.get(file.real);
    if (!earlier || (earlier.link && !file.link)) chosen.set(file.real, file);
  }
  return files.filter((file) => chosen.get(file.real) === file);
}
