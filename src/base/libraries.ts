// Libraries that most runs never need. Each loads on first use, which keeps start-up short.
import { createRequire } from 'node:module';

const load = createRequire(import.meta.url);

export const luxon = (): typeof import('luxon') => load('luxon');
export const iconv = (): typeof import('iconv-lite') => load('iconv-lite');
export const csvParse = (): typeof import('csv-parse/sync') => load('csv-parse/sync');
export const csvStringify = (): typeof import('csv-stringify/sync') => load('csv-stringify/sync');
export const yaml = (): typeof import('yaml') => load('yaml');
export const levenshtein = (): typeof import('fastest-levenshtein') => load('fastest-levenshtein');
export const split2 = (): typeof import('split2') => load('split2');
export const signalExit = (): typeof import('signal-exit') => load('signal-exit');
export const clipboardy = (): typeof import('clipboardy').default => load('clipboardy').default;
export const yargs = (): typeof import('yargs').default => load('yargs');
export const languageServer = (): typeof import('vscode-languageserver/node') => load('vscode-languageserver/node');
export const textDocument = (): typeof import('vscode-languageserver-textdocument') =>
  load('vscode-languageserver-textdocument');

export const tty = (): typeof import('node:tty') => load('node:tty');
export const v8 = (): typeof import('node:v8') => load('node:v8');
export const stream = (): typeof import('node:stream') => load('node:stream');
export const net = (): typeof import('node:net') => load('node:net');
export const zlib = (): typeof import('node:zlib') => load('node:zlib');
export const workerThreads = (): typeof import('node:worker_threads') => load('node:worker_threads');
