// Where the output of a run goes: standard output, an open descriptor, a file that is replaced safely, or a split.
import { quote, usageError } from '../base/errors.js';
import { compressionNamed } from '../files/compression/formats.js';
import { fillFile } from '../files/compression/pack.js';
import { statOfStandard } from '../files/descriptors.js';
import type { Source } from '../files/input/source.js';
import { leftAloneWarning, readStamps, removalNote } from '../files/output/replacement.js';
import { descriptorSink, NOWHERE, PATIENT_OUTPUT, type Sink, STANDARD_OUTPUT } from '../files/output/sink.js';
import { Target } from '../files/output/target.js';
import { endsInSeparator } from '../files/paths.js';
import { Split } from '../files/split/split.js';
import { Job } from '../stream/job.js';
import type { TransformOptions } from '../stream/options.js';
import type { Flags } from './flags/table.js';
import { statOfInput } from './inputs.js';
import type { Reporter } from './reporter.js';

/** Writes a run's output, and returns the inputs that it read. */
type Write = (sink: Sink) => Promise<readonly Source[]>;

/** The suffix that `--backup` gives, checked. */
export function backupSuffix({ backup, output = '-', 'in-place': inPlace }: Flags): string | undefined {
  if (backup === undefined) return undefined;
  if (!inPlace && (output === '-' || descriptorNamed(output) !== undefined)) {
    throw usageError('--backup keeps a file that is replaced, so it needs --in-place or --output FILE');
  }
  if (backup === '' || /[/\\]/.test(backup)) {
    throw usageError(`--backup takes a suffix for the file's name, such as .bak, not ${quote(backup)}`);
  }
  return backup;
}

/** What `--split` asks for, if it is given. */
export function splitFor(
  flags: Flags,
  options: TransformOptions,
  paths: readonly string[],
  reporter: Reporter,
): Split | undefined {
  if (flags.split === undefined) return undefined;
  const live = flags.follow === true || !paths.every((path) => statOfInput(path)?.isFile());
  return new Split(new Job(options, { name: paths[0] ?? '' }), live, (note) => reporter.warn(note));
}

/** Runs `write` into what `--output` names, or into a split. A file changes only if all goes well. */
export async function writeOutput(flags: Flags, reporter: Reporter, write: Write, split?: Split): Promise<void> {
  const { output = '-' } = flags;
  const backup = backupSuffix(flags);
  if (split) return split.fill(() => write(NOWHERE));
  const stdout = flags.follow ? statOfStandard(1) : undefined;
  if (stdout?.isFIFO() || stdout?.isSocket()) return void (await write(PATIENT_OUTPUT));
  if (output === '') throw usageError('--output is empty; name a file');
  if (endsInSeparator(output))
    throw usageError(`${quote(output)} names a folder, and this output is one file; name a file`);
  const fd = descriptorNamed(output);
  if (output === '-' || fd !== undefined) {
    await write(fd === undefined ? STANDARD_OUTPUT : descriptorSink(fd, quote(output)));
    return;
  }
  // Node would make a file of this name, which Windows' own tools then cannot remove.
  if (process.platform === 'win32' && /^(nul|\/dev\/null)$/i.test(output)) {
    await write(NOWHERE);
    return;
  }
  const target = new Target(output, { backup });
  try {
    const sources = await fillFile(target.fd, quote(output), compressionNamed(output), (sink) =>
      unlessBroken(sink, write),
    );
    // Windows cannot replace a file that is open.
    for (const source of sources) source.close();
    const own = sources.find(({ stats }) => target.is(stats));
    if (own?.binary) {
      throw usageError(`${quote(output)} is ${own.binary}, which converting would break; write to another file`);
    }
    if (own?.counts && !mayReplace(own, sources)) {
      const warning = leftAloneWarning(output, own.counts, flags['on-error']);
      if (warning) reporter.warn(warning);
      return;
    }
    await target.commit(own?.stats);
    const note = own?.counts && removalNote(output, own.counts);
    if (note) reporter.warn(note);
  } finally {
    target.close();
  }
}

async function unlessBroken(sink: Sink, write: Write): ReturnType<Write> {
  const writing = write(sink);
  await Promise.race([writing, sink.broken?.() ?? writing]);
  return writing;
}

/** An input in which no stamp was read may only be added to: from others that had stamps, and with nothing lost. */
function mayReplace({ counts }: Source, sources: readonly Source[]): boolean {
  if (!counts || readStamps(counts)) return true;
  return counts.bad + counts.dropped === 0 && sources.some((other) => other.counts && readStamps(other.counts));
}

/** A descriptor that is open already must be written as it is: opened anew, a file would be at another position. */
function descriptorNamed(path: string): number | undefined {
  if (path === '/dev/stdout' || path === '/dev/stderr') return path === '/dev/stdout' ? 1 : 2;
  const number = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
  return number === undefined ? undefined : Number(number);
}
