import { homedir } from 'node:os';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import type { LogOutputChannel } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { warn } from './messages.js';
import { changedSettings } from './settings.js';

/** A client for the server in `module`, which runs on VS Code's own Node and takes the defaults file of `folder`. */
export function createClient(module: string, folder = homedir()): LanguageClient {
  return new LanguageClient(
    'tsconv',
    { module, transport: TransportKind.stdio, options: { cwd: folder } },
    {
      documentSelector: [{ language: '*' }],
      middleware: { workspace: { configuration: ({ items }) => items.map(changedSettings) } },
      // Standard output carries the protocol, so the library never hands it over.
      stdioOptions: { stdout: () => {}, stderr: reportErrors },
    },
  );
}

function reportErrors(stderr: Readable, log: LogOutputChannel): void {
  createInterface(stderr).on('line', (line) => {
    log.error(line);
    if (line.startsWith('tsconv: ')) warn(line);
  });
}
