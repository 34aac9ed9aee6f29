import { usageError } from '../../base/errors.js';
import { serve } from '../../lsp/server.js';
import { editorClipboard } from '../clipboard.js';
import { activeFile, ConfigFile } from '../config-file.js';
import type { Runner } from '../flags/command-table.js';
import { valueOptions } from '../flags/options.js';
import { isTerminal, tell } from '../terminal.js';

export const runLsp: Runner = (invocation) => {
  if (invocation.operands.length > 0) throw usageError('lsp takes no file; the editor sends it the text');
  if (isTerminal(0)) tell('lsp is for an editor to start; press Ctrl-D to leave');
  const path = activeFile(invocation.flags);
  const saved = path === undefined ? [] : new ConfigFile(path).editor;
  return serve({ options: valueOptions(invocation), saved, clipboard: editorClipboard }, process.stdin, process.stdout);
};
