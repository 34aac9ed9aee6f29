// What the commands that read files have in common.
import { accessSync, constants, statSync } from 'node:fs';
import { ioError, quote, shellWord, systemCode, TsconvError, usageError } from '../base/errors.js';
import { v8 } from '../base/libraries.js';
import { didYouMean } from '../base/suggest.js';
import { descriptorSink, gzipSink, hasGzipName, type Sink, STANDARD_OUTPUT } from '../files/sink.js';
import { Source } from '../files/source.js';
import { Target } from '../files/target.js';
import { Job } from '../stream/job.js';
import { TRANSFORM_OPTION_TYPES, type TransformOptions } from '../stream/options.js';
import { convert } from '../value/converter.js';
import { pickOptions } from '../value/options.js';
import { COMMANDS, type Invocation } from './command-table.js';
import { toOptions } from './flags.js';
import { wantsColor } from './terminal.js';

export function streamOptions({ flags, formats }: Invocation, colorable = false): TransformOptions {
  // A pattern that backtracks without end is then finished by V8's linear engine, where that can run it.
  if (flags.regex ?? flags['delta-by'])
    v8().setFlagsFromString('--enable-experimental-regexp-engine-on-excessive-backtracks');
  const color = wantsColor(flags.color) && colorable && flags.output === undefined && !flags['in-place'];
  return { ...pickOptions(toOptions(flags), TRANSFORM_OPTION_TYPES), color, formats };
}

/** The inputs that operands name. Bad options and missing files are found here, before anything is written. */
export function checkInputs(operands: readonly string[], options: TransformOptions): string[] {
  const paths = operands.length > 0 ? [...operands] : ['-'];
  new Job(options, { name: paths[0] });
  for (const path of paths) if (path !== '-') checkReadable(path);
  return paths;
}

function checkReadable(path: string): void {
  try {
    accessSync(path, constants.R_OK);
  } catch (error) {
    const hint = systemCode(error) === 'ENOENT' && hintFor(path);
    throw hint
      ? new TsconvError('IO', `cannot read ${quote(path)}: no such file${hint}`)
      : ioError(`read ${quote(path)}`, error);
  }
  if (statSync(path).isDirectory()) throw ioError(`read ${quote(path)}`, { code: 'EISDIR' });
}

/** What else the name of a missing file may have been meant as. */
function hintFor(word: string): string {
  if (word === 'help' || word === 'version') return `; did you mean --${word}?`;
  if (readsAsTime(word)) return `; to convert a value, run \`tsconv convert ${shellWord(word)}\``;
  return didYouMean(word, COMMANDS.keys());
}

function readsAsTime(text: string): boolean {
  try {
    return convert(text) !== '';
  } catch (error) {
    return error instanceof TsconvError && error.code === 'AMBIGUOUS_DATE';
  }
}

/** Opens an input for the length of `use`. */
export async function withSource<T>(path: string, use: (source: Source) => Promise<T>): Promise<T> {
  const source = new Source(path);
  try {
    return await use(source);
  } finally {
    source.close();
  }
}

/** A descriptor that is open already must be written as it is: opened anew, a file would be at another position. */
function descriptorNamed(path: string): number | undefined {
  if (path === '/dev/stdout' || path === '/dev/stderr') return path === '/dev/stdout' ? 1 : 2;
  const number = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
  return number === undefined ? undefined : Number(number);
}

/** Runs `write` into standard output or into a file, which changes only if all goes well. `write` returns its inputs. */
export async function withOutput(
  path: string | undefined,
  write: (sink: Sink) => Promise<readonly Source[]>,
): Promise<void> {
  if (path === undefined || path === '-') {
    await write(STANDARD_OUTPUT);
    return;
  }
  const fd = descriptorNamed(path);
  if (fd !== undefined) {
    await write(descriptorSink(fd, quote(path)));
    return;
  }
  if (path === '') throw usageError('--output is empty; name a file');
  const target = new Target(path);
  try {
    const file = descriptorSink(target.fd, quote(path));
    const sink = hasGzipName(path) ? gzipSink(file) : file;
    const sources = await write(sink);
    await sink.end();
    await target.commit(sources.find(({ stats }) => target.is(stats))?.stats);
  } finally {
    target.close();
  }
}
