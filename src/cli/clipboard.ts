import { messageOf, TsconvError, usageError } from '../base/errors.js';
import { clipboardy } from '../base/libraries.js';
import type { Clipboard } from '../lsp/commands.js';

/** Uses the clipboard, and words a failure. `asker` is the flag or setting that wants it. */
async function reach<T>(asker: string, remedy: string, use: () => Promise<T>): Promise<T> {
  try {
    return await use();
  } catch (cause) {
    const [reason] = messageOf(cause).split(/\.\s|\.?$/m);
    throw new TsconvError('IO', `${asker} cannot reach a clipboard: ${reason}; ${remedy}`, { cause });
  }
}

export function copy(text: string): Promise<void> {
  return reach('--copy', 'pass --no-copy to do without', () => clipboardy().write(text));
}

/** The clipboard's lines, without the empty ones. */
export async function paste(): Promise<string[]> {
  const text = (await reach('--paste', 'give the value on the command line', () => clipboardy().read())).trim();
  if (text === '') throw usageError('--paste found the clipboard empty; copy a value first');
  return text.split(/\s*\n\s*/);
}

export const editorClipboard: Clipboard = {
  read: () => reach('the setting readClipboard', 'select the value instead', () => clipboardy().read()),
  write: (text) => reach('the setting writeClipboard', 'turn it off to do without', () => clipboardy().write(text)),
};
