// An editor, as far as a language server can tell. It shares no code with the server's library.
import { start } from './cli.js';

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

/** A text with an action's edits made. */
function apply(text, action) {
  const lineStarts = [0, ...[...text.matchAll(/\r\n|\r|\n/g)].map(({ 0: end, index }) => index + end.length)];
  const offsetAt = ({ line, character }) => lineStarts[line] + character;
  let [result, copied] = ['', 0];
  for (const { range, newText } of Object.values(action.edit.changes)[0]) {
    result += text.slice(copied, offsetAt(range.start)) + newText;
    copied = offsetAt(range.end);
  }
  return result + text.slice(copied);
}

/** Starts and initializes `tsconv lsp`. In the texts that it is given, `‸` is the cursor and `«...»` the selection. */
export async function startEditor(t, { args = [], abilities = {}, ...options } = {}) {
  const child = start(t, ['lsp', '--stdio', ...args], options);
  const waiting = new Map();
  const notifications = [];
  let unread = Buffer.alloc(0);
  let count = 0;
  child.stdout.on('data', (chunk) => {
    const { messages, rest } = unframe(Buffer.concat([unread, chunk]));
    unread = rest;
    for (const message of messages) (waiting.get(message.id) ?? ((other) => notifications.push(other)))(message);
  });

  const notify = (method, params) => child.stdin.write(frame({ method, params }));
  const request = (method, params) =>
    new Promise((resolve, reject) => {
      waiting.set(++count, ({ result, error }) =>
        error ? reject(Object.assign(new Error(), error)) : resolve(result),
      );
      child.stdin.write(frame({ id: count, method, params }));
    });

  function open(marked, { name = `${++count}.txt`, uri = `untitled:${name}`, languageId = 'plaintext' } = {}) {
    const text = marked.replace(/[‸«»]/g, '');
    const from = marked.search(/[‸«]/);
    const to = marked.includes('»') ? marked.indexOf('»') - 1 : from;
    const range = { start: positionAt(text, from), end: positionAt(text, to) };
    notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
    return { text, range, textDocument: { uri } };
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
    return action && apply(text, action.edit ? action : await request('codeAction/resolve', action));
  }

  await request('initialize', { processId: null, rootUri: null, capabilities: { textDocument: abilities } });
  notify('initialized', {});
  return { child, notifications, notify, request, open, hover, rows, actions, choose };
}
