import test from 'ava';
import { finished, start, tsconv } from '../support/cli.js';
import { frame, startEditor, unframe } from '../support/editor.js';

const INITIALIZE = frame({ id: 1, method: 'initialize', params: { processId: null, capabilities: {} } });
const SHUTDOWN = frame({ id: 2, method: 'shutdown' });
const EXIT = frame({ method: 'exit' });
const position = { line: 0, character: 0 };
const HOVER = frame({ id: 3, method: 'textDocument/hover', params: { textDocument: { uri: 'a:b' }, position } });

for (const [title, input, code, answers] of [
  ['exit after shutdown', INITIALIZE + SHUTDOWN + EXIT, 0, [1, 2]],
  ['exit without shutdown', INITIALIZE + EXIT, 1, [1]],
  ['the end of the input after shutdown', INITIALIZE + SHUTDOWN, 0, [1, 2]],
  ['the end of the input without shutdown', INITIALIZE, 1, [1]],
  ['a message that breaks off', `${INITIALIZE}Content-Length: 500\r\n\r\n{`, 1, [1]],
  ['a document that is not open', INITIALIZE + HOVER + SHUTDOWN, 0, [1, 3, 2]],
  ['a request before initialize', HOVER, 1, [-32002]],
  ['a request after shutdown', INITIALIZE + SHUTDOWN + HOVER, 0, [1, 2, -32600]],
]) {
  test(`${title} is answered, and ends with ${code}`, async (t) => {
    const result = await tsconv(t, ['lsp'], { input, ownProcess: true });
    const { messages, rest } = unframe(result.bytes);
    t.deepEqual(
      messages.map(({ id, error }) => error?.code ?? id),
      answers,
    );
    t.is(rest.length, 0);
    t.like(result, { code, stderr: '' });
  });
}

test('a bad flag or an operand is refused at the start', async (t) => {
  for (const args of [['--zone', 'Nowhere/City'], ['app.log']]) {
    const { code, stdout, stderr } = await tsconv(t, ['lsp', ...args], { input: INITIALIZE });
    t.deepEqual([code, stdout], [2, '']);
    t.regex(stderr, /Nowhere|no file/);
  }
});

test('edits to a document are followed', async (t) => {
  const editor = await startEditor(t, { args: [`--clientProcessId=${process.pid}`], ownProcess: true });
  const { textDocument, range } = editor.open('😀 ‸a\r\nb');
  const contentChanges = [{ range, text: '\r\n1709649007 ' }];
  editor.notify('textDocument/didChange', { textDocument: { ...textDocument, version: 2 }, contentChanges });
  const hover = () => editor.request('textDocument/hover', { textDocument, position: { line: 1, character: 3 } });
  t.regex((await hover()).contents.value, /2024-03-05T14:30:07Z/);
  editor.notify('textDocument/didClose', { textDocument });
  t.is(await hover(), null);
});

test('an editor that refuses every request is told what comes of it', async (t) => {
  const child = start(t, ['lsp']);
  const ended = finished(child);
  const send = (message) => child.stdin.write(frame(message));
  const expected = [/may go unnoticed/, /did not send its settings/, /did not make the edit/];
  const told = [];
  let unread = Buffer.alloc(0);
  child.stdout.on('data', (chunk) => {
    const { messages, rest } = unframe(Buffer.concat([unread, chunk]));
    unread = rest;
    for (const { id, method, params } of messages.filter((message) => message.method)) {
      if (id !== undefined) send({ id, error: { code: -32601, message: `no ${method}` } });
      else told.push(params.message);
    }
    if (told.some((message) => expected.at(-1).test(message))) child.stdin.end();
  });

  const workspace = { configuration: true, didChangeConfiguration: { dynamicRegistration: true } };
  const textDocument = { uri: 'a:b', languageId: 'plaintext', version: 1, text: '' };
  const insertion = { what: 'now', uri: 'a:b', ranges: [{ start: position, end: position }] };
  send({ id: 1, method: 'initialize', params: { capabilities: { workspace } } });
  send({ method: 'initialized', params: {} });
  send({ method: 'textDocument/didOpen', params: { textDocument } });
  send({ id: 2, method: 'workspace/executeCommand', params: { command: 'tsconv.convert', arguments: [insertion] } });
  await ended;
  for (const message of expected) t.regex(told.join('\n'), message);
});
