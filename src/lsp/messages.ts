// Messages for the user. They are notifications, since the library's own helpers would wait for a button to be pressed.
import type { Connection, MessageType } from 'vscode-languageserver/node';
import { escapeControls } from '../base/errors.js';
import { languageServer } from '../base/libraries.js';

function show(connection: Connection, type: MessageType, message: string): void {
  void connection.sendNotification(languageServer().ShowMessageNotification.type, { type, message });
}

export function inform(connection: Connection, message: string): void {
  show(connection, languageServer().MessageType.Info, message);
}

export function warn(connection: Connection, message: string): void {
  show(connection, languageServer().MessageType.Warning, `tsconv: ${escapeControls(message)}`);
}
