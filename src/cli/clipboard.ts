import { messageOf, TsconvError, usageError } from '../base/errors.js';
import { clipboardy } from '../base/libraries.js';

function unreachable(flag: string, remedy: string, cause: unknown): TsconvError {
  const [reason] = messageOf(cause).split(/\.\s|\.?$/m);
  return new TsconvError('IO', `${flag} cannot reach a clipboard: ${reason}; ${remedy}`, { cause });
}

export async function copy(text: string): Promise<void> {
  try {
    await clipboardy().write(text);
  } catch (error) {
    throw unreachable('--copy', 'pass --no-copy to do without', error);
  }
}

/** The clipboard's lines, without the empty ones. */
export async function paste(): Promise<string[]> {
  let text: string;
  try {
    text = (await clipboardy().read()).trim();
  } catch (error) {
    throw unreachable('--paste', 'give the value on the command line', error);
  }
  if (text === '') throw usageError('--paste found the clipboard empty; copy a value first');
  return text.split(/\s*\n\s*/);
}
