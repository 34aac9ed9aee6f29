import type { ClientCapabilities, Connection, Range, TextDocuments } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { languageServer, textDocument } from '../base/libraries.js';
import { Page, START } from './page.js';
import type { Settings } from './setting-types.js';
import type { SettingsStore } from './settings.js';

/** What the server knows of its editor: what it can do, its settings and its open documents. */
export class Session {
  /** Nothing before `initialize`. */
  client: ClientCapabilities | undefined;
  shutDown = false;
  private readonly documents: TextDocuments<TextDocument>;

  constructor(
    readonly connection: Connection,
    private readonly store: SettingsStore,
  ) {
    this.documents = new (languageServer().TextDocuments)(textDocument().TextDocument);
    this.documents.listen(connection);
  }

  /** Every request starts here. It gets the settings, and a page if it names a document that is open. */
  async begin(uri?: string, range: Range = START): Promise<{ settings: Settings; page: Page | undefined }> {
    const { ErrorCodes, ResponseError } = languageServer();
    if (!this.client) throw new ResponseError(ErrorCodes.ServerNotInitialized, 'The server has not been initialized');
    if (this.shutDown) throw new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down');
    const settings = await this.store.current();
    const document = uri === undefined ? undefined : this.documents.get(uri);
    return { settings, page: document && new Page(document, range, settings) };
  }

  /** The page for work that was offered on one version of a document. Throws if the document has changed since. */
  async resume(uri: string, version: number, range?: Range): Promise<Page> {
    const { LSPErrorCodes, ResponseError } = languageServer();
    const { page } = await this.begin(uri, range);
    if (page && page.document.version === version) return page;
    throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed; select the text again');
  }
}
