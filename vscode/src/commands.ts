// The commands of the palette. Each gathers what the server needs, and acts on its answer.

import { CONVERT_REQUEST, type ConvertParams, MENU_REQUEST, type Menu, type Outcome } from 'tsconv/lsp/protocol.js';
import { type TextEditor, window } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { copyResults, showResults, warn } from './messages.js';
import { askDateOrder, askFormat, askUnit, askValue } from './prompts.js';
import { saveSetting } from './settings.js';

/** `args` come from a key binding, and can answer a command's questions in advance. */
type Command = (server: LanguageClient, args: ConvertParams) => Promise<void>;

export const COMMANDS: Readonly<Record<string, Command>> = {
  'tsconv.toIsoUtc': conversion({ format: 'ISO8601', zone: 'UTC' }),
  'tsconv.toIsoLocal': conversion({ format: 'ISO8601', zone: 'local' }),
  'tsconv.toEpochSeconds': conversion({ format: 'UnixSecs' }),
  'tsconv.toEpochMilliseconds': conversion({ format: 'UnixMilli' }),
  'tsconv.toEpochMicroseconds': conversion({ format: 'UnixMicro' }),
  'tsconv.toEpochNanoseconds': conversion({ format: 'UnixNano' }),
  'tsconv.toFormat': conversion({}),
  'tsconv.durationToNumber': conversion({ what: 'duration' }),
  'tsconv.durationToIso': conversion({ what: 'duration', format: 'iso' }),
  'tsconv.durationToHuman': conversion({ what: 'duration', format: 'human' }),
  'tsconv.insertNow': conversion({ what: 'now' }),
  'tsconv.toggleReplace': toggleReplace,
};

function conversion(fixed: ConvertParams): Command {
  return async (server, { format, zone, value, dateOrder }) => {
    const editor = window.activeTextEditor;
    const params = await complete({ format, zone, value, dateOrder, ...fixed }, editor, await menuOf(server));
    if (params) await convert(server, params, editor);
  };
}

const menuOf = (server: LanguageClient): Promise<Menu> => server.sendRequest(MENU_REQUEST);

/** Asks for the value and the format where they are missing. */
async function complete(
  given: ConvertParams,
  editor: TextEditor | undefined,
  menu: Menu,
): Promise<ConvertParams | undefined> {
  const isDuration = given.what === 'duration';
  let { value, format } = given;
  if (given.what !== 'now' && !editor?.selections.some(({ isEmpty }) => !isEmpty)) {
    const prompt = isDuration ? 'A duration, such as 5400, 1h30m or PT1H30M' : 'A timestamp or an epoch';
    value ??= await askValue(prompt, menu.readClipboard);
    if (!value) return undefined;
  }
  format ??= await (isDuration ? askUnit(menu.durationUnits) : askFormat(menu.timeFormats));
  return format ? { ...given, value, format } : undefined;
}

async function convert(server: LanguageClient, params: ConvertParams, editor: TextEditor | undefined): Promise<void> {
  const { code2ProtocolConverter: toServer, protocol2CodeConverter: fromServer } = server;
  const version = editor?.document.version;
  const { results, edits, problems, orders, copy } = await server.sendRequest<Outcome>(CONVERT_REQUEST, {
    ...params,
    uri: editor && toServer.asUri(editor.document.uri),
    ranges: editor?.selections.map((selection) => toServer.asRange(selection)),
  } satisfies ConvertParams);

  if (orders.length > 0) {
    const dateOrder = await askDateOrder(orders);
    if (dateOrder) await convert(server, { ...params, dateOrder }, editor);
    return;
  }
  if (problems.length > 0) warn(`tsconv: ${problems.join('; ')}`);
  if (copy) await copyResults(results);
  // If the document is read-only or has changed meanwhile, the results are shown instead.
  const replaced =
    edits.length > 0 &&
    editor?.document.version === version &&
    (await editor?.edit((builder) => {
      for (const { range, newText } of edits) builder.replace(fromServer.asRange(range), newText);
    }));
  if (!replaced && results.length > 0) showResults(results);
}

async function toggleReplace(server: LanguageClient): Promise<void> {
  const replaces = !(await menuOf(server)).replaceSelection;
  await saveSetting('replaceSelection', replaces);
  window.setStatusBarMessage(`tsconv now ${replaces ? 'replaces the selection' : 'only shows the result'}`, 5000);
}
