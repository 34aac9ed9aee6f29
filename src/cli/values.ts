// What the commands that take values have in common: where the values come from, and where the results go.
import { TsconvError, usageError } from '../base/errors.js';
import { split2 } from '../base/libraries.js';
import { oneOf } from '../base/suggest.js';
import { Source } from '../files/input/source.js';
import { Decoder } from '../stream/decoder.js';
import { ERROR_POLICIES } from '../stream/job.js';
import { dstWarning } from '../stream/report.js';
import type { ValueConverter } from '../value/converter.js';
import { copy, paste } from './clipboard.js';
import type { Invocation } from './flags/command-table.js';
import type { Flags } from './flags/table.js';
import { Reporter } from './reporter.js';
import { isTerminal, print, tellNote } from './terminal.js';

/** The operands, after the clipboard's lines if `--paste` asks for them. */
export async function operandsOf({ operands, flags }: Invocation): Promise<string[]> {
  return flags.paste ? [...(await paste()), ...operands] : operands;
}

/** Gives a converter's notes, and says how many values `--dst auto` had to decide. */
export function giveNotes({ conversion, reader: { dstDecided } }: ValueConverter): void {
  for (const { message } of conversion.notes.take()) tellNote(message);
  if (dstDecided > 0) tellNote(dstWarning(dstDecided).message);
}

/** Prints a command's one result, and copies it if asked. */
export async function deliver(result: string, flags: Flags): Promise<number> {
  print(result);
  if (flags.copy) await copy(result);
  return 0;
}

export interface ValueJob {
  /** A value is `typed` unless it is a line of standard input. */
  convert(value: string, typed: boolean): string;
  /** Is shown the values that came together, before any of them is converted. */
  lookAhead?(values: readonly string[]): void;
}

/** Converts the operands, or with none the lines of standard input. `--on-error` says what a bad one leads to. */
export async function convertEach(invocation: Invocation, job: ValueJob): Promise<number> {
  const reporter = new Reporter();
  const onError = oneOf('--on-error', invocation.flags['on-error'] ?? 'warn', ERROR_POLICIES);
  const operands = await operandsOf(invocation);
  const fromInput = operands.length === 0;
  if (fromInput && isTerminal(0)) throw usageError('there is no value; give one, or pipe them in, one a line');
  const batches = fromInput ? inputLines() : [operands];
  const copied: string[] = [];
  // Results are printed a batch at a time, and before any message, so that the two stay in order.
  const results: string[] = [];
  const flush = (): void => {
    if (results.length === 0) return;
    const text = results.splice(0).join('\n');
    print(text);
    if (invocation.flags.copy) copied.push(text);
  };

  let line = 0;
  for await (const values of batches) {
    job.lookAhead?.(values);
    for (const value of values) {
      line++;
      try {
        results.push(fromInput && value.trim() === '' ? value : job.convert(value, !fromInput));
      } catch (error) {
        if (!(error instanceof TsconvError) || error.code === 'USAGE') throw error;
        const policy = error.code === 'BAD_VALUE' || onError === 'fail' ? onError : 'warn';
        if (policy === 'keep' || policy === 'blank') results.push(policy === 'keep' ? value : '');
        if (policy !== 'warn' && policy !== 'fail') continue;
        flush();
        reporter.fail({ code: error.code, message: fromInput ? `stdin:${line}: ${error.message}` : error.message });
        if (policy === 'fail') return reporter.finish();
      }
    }
    flush();
  }
  if (copied.length > 0) await copy(copied.join('\n'));
  return reporter.finish();
}

const LONGEST_VALUE = 1 << 20;

/** The lines of standard input, in the batches that they arrive in. */
async function* inputLines(): AsyncGenerator<string[]> {
  const source = new Source('-');
  const decoder = new Decoder(source.name, undefined);
  const lines: string[] = [];
  const splitter = split2()(/\r\n|\n|\r(?=[^\n])/, (line: string) => void lines.push(line), {
    maxLength: LONGEST_VALUE,
  });
  const ended = new Promise((resolve) =>
    splitter
      .on('close', resolve)
      .on('error', () => {})
      .resume(),
  );
  try {
    for await (const chunk of source.chunks()) {
      splitter.write(decoder.decode(chunk));
      yield lines.splice(0);
      if (splitter.errored) {
        throw new TsconvError(
          'LIMIT',
          'stdin: a value is longer than the limit of 1 MiB; to convert the stamps in a text, leave out the command',
        );
      }
    }
    splitter.end(decoder.end());
    await ended;
    yield lines;
  } finally {
    source.close();
  }
}
