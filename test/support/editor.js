// An editor, as far as a language server can tell. It shares no code with the server's library.
import { finished, startAnywhere } from './cli.js';

export const NOW = ['--now', '2024-03-05T16:30:07Z'];

export function frame(message) {
  const body = JSON.stringify({ jsonrpc: '2.0', ...message });
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

/** The whole messages at the start of `bytes`, and what is left. */
export function unframe(bytes) {
  const [header, length] = /^Content-Length: (\d+)\r\n\r\n/.exec(bytes.toString('latin1', 0, 40)) ?? [];
  const end = header?.length + Number(length);
  if (!(end <= bytes.length)) return { messages: [], rest: bytes };
  const { messages, rest } = unframe(bytes.subarray(end));
  return { messages: [JSON.parse(bytes.subarray(header.length, end)), ...messages], rest };
}

function positionAt(text, offset) {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length - 1, character: lines.at(-1).length };
}

/** A text with edits made. */
function apply(text, edits) {
  const lineStarts = [0, ...[...text.matchAll(/\r\n|\r|\n/g)].map(({ 0: end, index }) => index + end.length)];
  const offsetAt = ({ line, character }) => lineStarts[line] + character;
  let [result, copied] = ['', 0];
  for (const { range, newText } of edits) {
    result += text.slice(copied, offsetAt(range.start)) + newText;
    copied = offsetAt(range.end);
  }
  return result + text.slice(copied);
}

/** The text without its marks, and the cursors and selections that they stood for. */
function unmark(marked) {
  const plain = (part) => part.replace(/[‸«»]/g, '');
  const text = plain(marked);
  const ranges = [...marked.matchAll(/‸|«[^»]*»/g)].map(({ 0: selected, index }) => {
    const from = plain(marked.slice(0, index)).length;
    return { start: positionAt(text, from), end: positionAt(text, from + plain(selected).length) };
  });
  return { text, ranges };
}

const LITERALS = { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } };

/**
 * Starts and initializes `tsconv lsp`. In the texts that it is given, `‸` is a cursor and `«...»` a selection.
 * `settings` are the initialization options, and `configuration` answers `workspace/configuration`.
 */
export async function startEditor(
  t,
  { args = [], abilities, literals = true, settings, configuration, ...options } = {},
) {
  const child = startAnywhere(t, ['lsp', '--stdio', ...args], options);
  const appliedEdits = [];
  const answers = {
    'workspace/configuration': ({ items }) => items.map(({ section }) => configuration(section)),
    'workspace/applyEdit'({ edit }) {
      appliedEdits.push(Object.values(edit.changes)[0]);
      return { applied: true };
    },
  };
  const waiting = new Map();
  const notifications = [];
  let unread = Buffer.alloc(0);
  let count = 0;
  child.stdout.on('data', (chunk) => {
    const { messages, rest } = unframe(Buffer.concat([unread, chunk]));
    unread = rest;
    for (const message of messages) {
      const { id, method, params } = message;
      if (method === undefined) waiting.get(id)(message);
      else if (id === undefined) notifications.push(message);
      else child.stdin.write(frame({ id, result: answers[method](params) }));
    }
  });

  const notify = (method, params) => child.stdin.write(frame({ method, params }));
  const ended = finished(child);
  t.teardown(() => {
    notify('exit');
    return ended;
  });
  const request = (method, params) =>
    new Promise((resolve, reject) => {
      waiting.set(++count, ({ result, error }) =>
        error ? reject(Object.assign(new Error(), error)) : resolve(result),
      );
      child.stdin.write(frame({ id: count, method, params }));
    });

  function open(marked, { name = `${++count}.txt`, uri = `untitled:${name}`, languageId = 'plaintext' } = {}) {
    const { text, ranges } = unmark(marked);
    notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
    return { text, ranges, range: ranges[0], textDocument: { uri } };
  }

  function hover(marked, file) {
    const { textDocument, range } = open(marked, file);
    return request('textDocument/hover', { textDocument, position: range.start });
  }

  /** The hover's rows by their labels, or null. */
  async function rows(marked, file) {
    const lines = (await hover(marked, file))?.contents.value.split('\n');
    return lines ? Object.fromEntries(lines.map((line) => line.split(/ {2,}/))) : null;
  }

  async function actions(marked, { only, ...file } = {}) {
    const { text, textDocument, range } = open(marked, file);
    const list = await request('textDocument/codeAction', { textDocument, range, context: { diagnostics: [], only } });
    return { text, list, titles: list.map(({ title }) => title) };
  }

  /** The text after the first action whose title matches, or nothing if there is none. */
  async function choose(marked, title, file) {
    const { text, list } = await actions(marked, file);
    const action = list.find((each) => title.test(each.title));
    if (!action) return undefined;
    if (!literals) return (await execute(text, action)).text;
    const { edit } = action.edit ? action : await request('codeAction/resolve', action);
    return apply(text, Object.values(edit.changes)[0]);
  }

  /** Runs a command. Resolves to the text after the edits that the server asked for, and the messages that it sent. */
  async function execute(text, { command, arguments: args }) {
    const seen = notifications.length;
    await request('workspace/executeCommand', { command, arguments: args });
    const messages = notifications.slice(seen).map(({ params }) => params.message);
    return { text: apply(text, appliedEdits.pop() ?? []), messages };
  }

  function convert(marked, params, file) {
    const { text, ranges, textDocument } = open(marked, file);
    return execute(text, { command: 'tsconv.convert', arguments: [{ ...textDocument, ranges, ...params }] });
  }

  const capabilities = {
    textDocument: { ...abilities, codeAction: { ...(literals && LITERALS), ...abilities?.codeAction } },
    workspace: { applyEdit: true, configuration: configuration !== undefined },
  };
  await request('initialize', { processId: null, rootUri: null, capabilities, initializationOptions: settings });
  notify('initialized', {});
  return { child, notifications, notify, request, open, hover, rows, actions, choose, execute, convert };
}
