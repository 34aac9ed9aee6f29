// Libraries that most runs never need. Each loads on first use, which keeps start-up short.
import { once } from './cache.js';
import commandPackages from './command-packages.cjs';
import packages from './packages.cjs';

/**
 * Loads a CommonJS package that requires Node's own modules. Inside an ES module that esbuild has bundled, such a
 * package looks for a global `require` and finds none, so it is lent one for as long as it takes to load.
 */
function withBuiltins<Package>(load: () => Package): Package {
  if ('require' in globalThis) return load();
  Object.assign(globalThis, { require: process.getBuiltinModule });
  try {
    return load();
  } finally {
    Reflect.deleteProperty(globalThis, 'require');
  }
}

export const luxon = (): typeof import('luxon') => packages.luxon();
export const csvParse = (): typeof import('csv-parse/sync') => packages.csvParse();
export const csvStringify = (): typeof import('csv-stringify/sync') => packages.csvStringify();
export const levenshtein = (): typeof import('fastest-levenshtein') => packages.levenshtein();
export const split2 = (): typeof import('split2') => withBuiltins(packages.split2);
export const packedZones = (): { version: string; zones: string[]; links: string[] } => packages.packedZones();
export const iconv = once((): typeof import('iconv-lite') =>
  withBuiltins(() => {
    const library = packages.iconv();
    // Its first look-up loads its codecs.
    library.encodingExists('utf8');
    return library;
  }),
);

export const yaml = (): typeof import('yaml') => withBuiltins(commandPackages.yaml);
export const signalExit = (): typeof import('signal-exit') => commandPackages.signalExit();
export const clipboardy = (): typeof import('clipboardy').default => commandPackages.clipboardy();
export const yargs = (): typeof import('yargs').default => commandPackages.yargs();
export const languageServer = (): typeof import('vscode-languageserver/node') =>
  withBuiltins(commandPackages.languageServer);
export const textDocument = (): typeof import('vscode-languageserver-textdocument') => commandPackages.textDocument();

export const tty = (): typeof import('node:tty') => process.getBuiltinModule('node:tty');
export const v8 = (): typeof import('node:v8') => process.getBuiltinModule('node:v8');
export const stream = (): typeof import('node:stream') => process.getBuiltinModule('node:stream');
export const net = (): typeof import('node:net') => process.getBuiltinModule('node:net');
export const zlib = (): typeof import('node:zlib') => process.getBuiltinModule('node:zlib');
export const workerThreads = (): typeof import('node:worker_threads') =>
  process.getBuiltinModule('node:worker_threads');
