// The language server: the protocol's side of hovers and code actions.
import type { Readable, Writable } from 'node:stream';
import type { ClientCapabilities, Connection, Range, ServerCapabilities } from 'vscode-languageserver/node';
import { plural } from '../base/errors.js';
import { languageServer, stream, textDocument } from '../base/libraries.js';
import { Conversion } from '../value/conversion.js';
import type { Options } from '../value/options.js';
import { Actions, INSERT, type Postponed, REWRITE } from './actions.js';
import { hover } from './hover.js';
import { Page } from './page.js';
import { targetsOf } from './targets.js';

const EXIT = JSON.stringify({ jsonrpc: '2.0', method: 'exit' });
/** How long requests that came before the end of the input have to be answered. */
const LAST_ANSWERS_MS = 3000;

/**
 * Serves one editor. At the protocol's `exit`, or when the editor's process is gone, the library ends this one: with 0
 * after a `shutdown`, else with 1. So the promise only settles if the input broke off in the middle of a message.
 */
export function serve(options: Options, input: Readable, output: Writable): Promise<number> {
  // Bad options are refused now, and not at every hover.
  targetsOf(new Conversion(options), options);

  // Given the input itself, the library would exit at its end and drop the requests that still wait.
  const messages = input.pipe(new (stream().PassThrough)(), { end: false });
  const connection = languageServer().createConnection(messages, output, { maxParallelism: 1 });
  answerRequests(connection, options);
  connection.listen();
  return new Promise((resolve) => {
    input.on('end', () => {
      messages.write(`Content-Length: ${EXIT.length}\r\n\r\n${EXIT}`);
      setTimeout(resolve, LAST_ANSWERS_MS, 1);
    });
  });
}

function answerRequests(connection: Connection, options: Options): void {
  const { ErrorCodes, LSPErrorCodes, MessageType, ResponseError, ShowMessageNotification } = languageServer();
  const documents = new (languageServer().TextDocuments)(textDocument().TextDocument);
  let client: ClientCapabilities | undefined;
  let shutDown = false;

  const open = (uri: string, range: Range): Page | undefined => {
    if (!client) throw new ResponseError(ErrorCodes.ServerNotInitialized, 'The server has not been initialized');
    if (shutDown) throw new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down');
    const document = documents.get(uri);
    return document && new Page(document, range, options);
  };
  const actionsOf = (page: Page): Actions => new Actions(page, targetsOf(page.conversion, options));

  connection.onInitialize(({ capabilities }) => {
    client = capabilities ?? {};
    return { capabilities: serverCapabilities(), serverInfo: { name: 'tsconv' } };
  });
  connection.onShutdown(() => {
    shutDown = true;
  });

  connection.onHover(({ textDocument: { uri }, position }) => {
    const page = open(uri, { start: position, end: position });
    const kind = client?.textDocument?.hover?.contentFormat?.[0] === 'markdown' ? 'markdown' : 'plaintext';
    return page && hover(page, targetsOf(page.conversion, options), kind);
  });

  connection.onCodeAction(({ textDocument: { uri }, range, context }) => {
    const page = open(uri, range);
    const { resolveSupport, disabledSupport = false } = client?.textDocument?.codeAction ?? {};
    const abilities = {
      resolves: resolveSupport?.properties.includes('edit') ?? false,
      showsDisabled: disabledSupport,
    };
    const actions = page ? actionsOf(page).offer(abilities) : [];
    return actions.filter(({ kind }) => context?.only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true);
  });

  connection.onCodeActionResolve((action) => {
    const postponed: Postponed | undefined = action.data;
    if (!postponed) return action;
    const page = open(postponed.uri, postponed.range);
    if (page?.document.version !== postponed.version) {
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed; select the text again');
    }
    const { edit, left } = actionsOf(page).resolve(postponed);
    if (left > 0) {
      const message = `tsconv left ${plural(left, 'bad or ambiguous timestamp')} unchanged`;
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    }
    return { ...action, edit };
  });

  documents.listen(connection);
}

function serverCapabilities(): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: languageServer().TextDocumentSyncKind.Incremental },
    hoverProvider: true,
    codeActionProvider: { codeActionKinds: [REWRITE, INSERT], resolveProvider: true },
  };
}
