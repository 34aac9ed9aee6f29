import { realpathSync, statSync } from 'node:fs';
import { attempt, quote, TsconvError, usageError } from '../../base/errors.js';
import type { TransformOptions } from '../../stream/options.js';
import type { Warning } from '../../stream/report.js';
import { distinct, filesUnder, skipNote, type Walk } from '../input/folder.js';
import { leftAloneWarning, readStamps, removalNote } from '../output/replacement.js';
import { Target } from '../output/target.js';
import { isFolder, statOf } from '../paths.js';
import type { Transcript } from '../threads/tasks.js';
import type { Convert, FileJob } from './side-by-side.js';

export interface InPlace {
  readonly options: TransformOptions;
  /** The suffix under which each old file is kept. */
  readonly backup: string | undefined;
}

interface Input {
  readonly path: string;
  readonly real: string;
  /** The user named the file itself, and not a folder above it. */
  readonly named?: boolean;
}

/** A job for each file that the operands stand for. A file named twice, perhaps through a link, is converted once. */
export function inPlaceJobs(operands: readonly string[], settings: InPlace, walk: Walk): FileJob[] {
  const { backup } = settings;
  const inputs = distinct(operands.flatMap((path) => (isFolder(path) ? filesIn(path, walk) : [namedFile(path)])));
  const backups = new Set(backup === undefined ? [] : inputs.map(({ real }) => real + backup));
  return inputs.flatMap((input) => {
    const { path, real, named } = input;
    if (backup === undefined || !(named ? backups.has(real) : path.endsWith(backup))) {
      return { path, size: statOf(path)?.size ?? 0, run: (convert) => rewrite(input, settings, convert) };
    }
    walk.skip(path, 'it is an earlier backup');
    return [];
  });
}

function filesIn(folder: string, walk: Walk): Input[] {
  return filesUnder(folder, walk).filter(({ path, link }) => {
    if (link === 'outside') walk.skip(path, 'it is a link out of the folder; name it to have it rewritten');
    return link === undefined;
  });
}

function namedFile(path: string): Input {
  const action = `read ${quote(path)}`;
  if (path === '-' || !attempt(action, () => statSync(path)).isFile()) {
    throw usageError(`--in-place needs regular files, and ${quote(path)} is none; use --output`);
  }
  return { path, real: attempt(action, () => realpathSync.native(path)), named: true };
}

async function rewrite({ path, named }: Input, { options, backup }: InPlace, convert: Convert): Promise<Transcript> {
  const readAs = attempt(`read ${quote(path)}`, () => statSync(path, { bigint: true }));
  const target = new Target(path, { backup });
  try {
    const transcript = await convert({ path, fd: target.fd, options });
    const { binary, error, stats, warnings } = transcript;
    if (binary) return named ? refusal(path, binary) : { warnings: [skipNote(path, `it is ${binary}`)] };
    if (error || !stats) return transcript;
    // A file in which no stamp was read keeps its own time, and a range or a wrong column cannot empty it.
    let news: Warning | undefined;
    if (readStamps(stats)) {
      await target.commit(readAs);
      news = removalNote(path, stats);
    } else if (!warnings.some(({ code }) => code === 'NO_STAMP')) {
      news = leftAloneWarning(path, stats, options.onError);
    }
    if (news) warnings.push(news);
    return transcript;
  } finally {
    target.close();
  }
}

function refusal(path: string, format: string): Transcript {
  const message = `${path} is ${format}, not text, so it is left alone; unpack or export it, and convert what comes out`;
  return { warnings: [], error: new TsconvError('BAD_INPUT', message) };
}
