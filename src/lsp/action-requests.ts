// The protocol's side of code actions, for editors that take them as they are and for those that only take commands.
import type { CodeAction, CodeActionParams, Command, WorkspaceEdit } from 'vscode-languageserver/node';
import { plural } from '../base/errors.js';
import { Actions, type Postponed } from './actions.js';
import { warn } from './messages.js';
import type { Session } from './session.js';

export const APPLY_ACTION = 'tsconv.applyAction';

/** The argument of `APPLY_ACTION`. */
export interface OfferedAction extends Pick<CodeAction, 'edit' | 'data'> {
  readonly uri: string;
  readonly version: number;
}

export async function listActions(session: Session, params: CodeActionParams): Promise<(CodeAction | Command)[]> {
  const { page } = await session.begin(params.textDocument.uri, params.range);
  if (!page) return [];
  const { codeActionLiteralSupport, resolveSupport, disabledSupport } = session.client?.textDocument?.codeAction ?? {};
  const abilities = codeActionLiteralSupport
    ? { resolves: resolveSupport?.properties.includes('edit') ?? false, showsDisabled: disabledSupport ?? false }
    : { resolves: true, showsDisabled: false };
  const actions = new Actions(page)
    .offer(abilities)
    .filter(({ kind }) => params.context?.only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true);
  if (codeActionLiteralSupport) return actions;
  const { uri, version } = page.document;
  return actions.map(({ title, edit, data }) => {
    return { title, command: APPLY_ACTION, arguments: [{ uri, version, edit, data } satisfies OfferedAction] };
  });
}

/** Makes the edit of an action on a large selection. */
export async function resolveEdit(session: Session, postponed: Postponed): Promise<WorkspaceEdit> {
  const page = await session.resume(postponed.uri, postponed.version, postponed.range);
  const { edit, left } = new Actions(page).resolve(postponed);
  if (left > 0) warn(session.connection, `left ${plural(left, 'bad or ambiguous timestamp')} unchanged`);
  return edit;
}

/** The edit of an action that was offered as a command, and has now been chosen. */
export async function chosenEdit(
  session: Session,
  { uri, version, edit, data }: OfferedAction,
): Promise<WorkspaceEdit> {
  await session.resume(uri, version);
  return edit ?? resolveEdit(session, data);
}
