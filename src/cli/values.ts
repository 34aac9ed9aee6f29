// What the commands that take values have in common: where the values come from, and where the results go.
import { messageOf, TsconvError, usageError } from '../base/errors.js';
import { clipboardy } from '../base/libraries.js';
import { OPTION_TYPES, type Options, pickOptions } from '../value/options.js';
import type { Invocation } from './command-table.js';
import { type Flags, toOptions } from './flags.js';
import { inputLines } from './input-lines.js';
import { Reporter } from './reporter.js';
import { isTerminal, print } from './terminal.js';

export function valueOptions({ flags, formats }: Invocation): Options {
  return { ...pickOptions(toOptions(flags), OPTION_TYPES), formats };
}

async function useClipboard<T>(
  flag: string,
  use: (clipboard: ReturnType<typeof clipboardy>) => Promise<T>,
): Promise<T> {
  try {
    return await use(clipboardy());
  } catch (error) {
    throw new TsconvError(
      'IO',
      `${flag} cannot reach a clipboard. ${messageOf(error).split('\n')[0]} Leave ${flag} out, or use a pipe`,
    );
  }
}

/** The operands, after the clipboard's lines if `--paste` asks for them. */
export async function operandsOf({ operands, flags }: Invocation): Promise<string[]> {
  if (!flags.paste) return operands;
  const pasted = (await useClipboard('--paste', (clipboard) => clipboard.read())).trim();
  if (pasted === '') throw usageError('--paste found the clipboard empty; copy a value first');
  return [...pasted.split(/\r?\n/), ...operands];
}

async function copy(text: string): Promise<void> {
  await useClipboard('--copy', (clipboard) => clipboard.write(text));
}

/** Prints a command's one result, and copies it if asked. */
export async function deliver(result: string, flags: Flags): Promise<number> {
  print(result);
  if (flags.copy) await copy(result);
  return 0;
}

export interface ValueJob {
  convert(value: string): string;
  /** Is shown the values that came together, before any of them is converted. */
  lookAhead?(values: readonly string[]): void;
}

/** Converts the operands, or with none the lines of standard input. A bad one is reported and the rest go on. */
export async function convertEach(invocation: Invocation, job: ValueJob): Promise<Reporter> {
  const reporter = new Reporter();
  const operands = await operandsOf(invocation);
  const fromInput = operands.length === 0;
  if (fromInput && isTerminal(0)) throw usageError('there is no value; give one, or pipe them in, one a line');
  const batches = fromInput ? inputLines() : [operands];
  const copied: string[] = [];
  let line = 0;
  for await (const values of batches) {
    job.lookAhead?.(values);
    const results: string[] = [];
    const flush = (): void => {
      const text = results.join('\n');
      if (results.splice(0).length === 0) return;
      print(text);
      if (invocation.flags.copy) copied.push(text);
    };
    for (const value of values) {
      line++;
      try {
        results.push(fromInput && value.trim() === '' ? value : job.convert(value));
      } catch (error) {
        if (!(error instanceof TsconvError) || error.code === 'USAGE') throw error;
        flush();
        reporter.fail({ code: error.code, message: fromInput ? `stdin:${line}: ${error.message}` : error.message });
      }
    }
    flush();
  }
  if (copied.length > 0) await copy(copied.join('\n'));
  return reporter;
}
