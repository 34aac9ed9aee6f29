// `workspace/executeCommand`: what any editor can ask for, with no extension. The server acts on the outcome itself.
import type { ExecuteCommandParams, WorkspaceEdit } from 'vscode-languageserver/node';
import { quote, usageError } from '../base/errors.js';
import { APPLY_ACTION, chosenEdit } from './action-requests.js';
import { convert, hasSelection } from './convert.js';
import { inform, warn } from './messages.js';
import type { ConvertParams, Outcome } from './protocol.js';
import type { Session } from './session.js';

const CONVERT = 'tsconv.convert';
export const COMMANDS = [APPLY_ACTION, CONVERT];

/** The clipboard of the machine that the server runs on. */
export interface Clipboard {
  read(): Promise<string>;
  write(text: string): Promise<void>;
}

export async function executeCommand(
  session: Session,
  clipboard: Clipboard,
  { command, arguments: args }: ExecuteCommandParams,
): Promise<Outcome | null> {
  const argument = args?.[0] ?? {};
  if (command === CONVERT) return runConversion(session, clipboard, argument);
  if (command !== APPLY_ACTION)
    throw usageError(`unknown command ${quote(command)}; there are ${COMMANDS.join(' and ')}`);
  apply(session, await chosenEdit(session, argument));
  return null;
}

async function runConversion(session: Session, clipboard: Clipboard, params: ConvertParams): Promise<Outcome> {
  const { connection } = session;
  const { page, settings } = await session.begin(params.uri);
  const pastes = settings.readClipboard && params.what !== 'now' && params.value === undefined && !hasSelection(params);
  const outcome = convert(pastes ? { ...params, value: await clipboard.read() } : params, page, settings);
  const { results, edits, problems, orders, copy } = outcome;
  if (orders.length > 0)
    warn(connection, `the date is ambiguous; set dateOrder to ${orders.map(({ order }) => order).join(' or ')}`);
  if (problems.length > 0) warn(connection, problems.join('; '));
  if (page && edits.length > 0) apply(session, { changes: { [page.document.uri]: [...edits] } });
  else if (results.length > 0) inform(connection, results.join('\n'));
  if (copy) await clipboard.write(results.join('\n'));
  return outcome;
}

/** Does not wait for the editor, which may itself be waiting for the command to end. */
function apply({ connection }: Session, edit: WorkspaceEdit): void {
  const refused = (): void => warn(connection, 'the editor did not make the edit; check that the file can be changed');
  connection.workspace.applyEdit({ edit }).then((answer) => answer?.applied || refused(), refused);
}
