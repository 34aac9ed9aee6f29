// The packages that only the command needs. They stand apart from packages.cts to stay out of a bundled library.
export = {
  clipboardy: () => require('clipboardy').default,
  languageServer: () => require('vscode-languageserver/node'),
  signalExit: () => require('signal-exit'),
  textDocument: () => require('vscode-languageserver-textdocument'),
  yaml: () => require('yaml'),
  yargs: () => require('yargs'),
};
