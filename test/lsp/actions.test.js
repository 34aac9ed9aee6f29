import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { NOW, startEditor } from '../support/editor.js';
import { holds } from '../support/property.js';
import { transform } from '../support/streams.js';

const TIME = '2024-03-05T14:30:07Z';
const ISO = /^Convert (\d+ timestamps? |all timestamps )?to ISO 8601(:|$)/;
const EPOCH = /^Convert.* to epoch seconds/;
const files = { '.tsconv.yaml': `formats:\n  said: '%b %-d, "%y'\n` };

test('the stamp under the cursor is offered in each format that differs', async (t) => {
  const editor = await startEditor(t, { files, env: { TZ: 'Asia/Tokyo' } });
  t.deepEqual((await editor.actions('x 17096‸49007', { only: ['refactor'] })).titles, [
    `Convert to ISO 8601: ${TIME}`,
    'Convert to ISO 8601 in the local zone: 2024-03-05T23:30:07+09:00',
    'Convert to epoch milliseconds: 1709649007000',
    'Convert to said: Mar 5, "24',
  ]);
  t.deepEqual((await editor.actions('port 80‸80', { only: ['refactor'] })).titles, []);
  t.deepEqual((await editor.actions('17096‸49007', { only: ['quickfix'] })).titles, []);
});

test('one stamp is replaced, and nothing else', async (t) => {
  const editor = await startEditor(t);
  for (const [text, title, expected] of [
    ['😀\r\né😀 17096‸49007 é 1709649008\r\n', ISO, `😀\r\né😀 ${TIME} é 1709649008\r\n`],
    ['[Tue Mar  5 14:‸30:07 2024]', EPOCH, '[1709649007]'],
    ['a 170«964»9007 b', ISO, `a ${TIME} b`],
    ['a« -86400 »b', ISO, 'a 1969-12-31T00:00:00Z b'],
    ['backup-«1709649007».tar', ISO, `backup-${TIME}.tar`],
    ['[-«86400»]', ISO, undefined],
    ['03/04/‸2024', /ISO 8601, read day first/, '2024-04-03T00:00:00Z'],
    ['03/04/‸2024', /ISO 8601, read month first/, '2024-03-04T00:00:00Z'],
    ['03/04/‸2024', ISO, undefined],
    ['2024-02-30 1‸0:00:00', /^Convert/, undefined],
  ]) {
    t.is(await editor.choose(text, title), expected, text);
  }
});

test('a selection has its stamps converted, and not what only looks like one', async (t) => {
  const editor = await startEditor(t, { args: NOW });
  const others = 'id=1709649007 call at 2125551234 sent 1709649007 bytes v10.11.12 1.2.34 10.1.2.3 took 00:01:30 n=42';
  for (const [text, expected] of [
    [`«Tue Mar  5 14:30:07 2024 ${others} ts=1709649007»`, `${TIME} ${others} ts=${TIME}`],
    ['«1709649007 a\r\n1709649007 b\r\n»1709649007 c', `${TIME} a\r\n${TIME} b\r\n1709649007 c`],
    ['17096«49007 a\n1709649007 b\n17096»49007', `1709649007 a\n${TIME} b\n1709649007`],
    ['«x 03/05/2024 14:30:07, x 03/25/2024 14:30:07»', `x ${TIME}, x 2024-03-25T14:30:07Z`],
    ['«Dec 31 23:59:59 a\nJan  1 00:00:01 b»', '2023-12-31T23:59:59Z a\n2024-01-01T00:00:01Z b'],
    [`«${others}»`, undefined],
  ]) {
    t.is(await editor.choose(text, ISO), expected, text);
  }
  const perhaps = await editor.choose('«a 1709649007 b 1709649007 id=1709649007»', /2 possible timestamps to ISO/);
  t.is(perhaps, `a ${TIME} b ${TIME} id=1709649007`);
});

test('the title of an action on a selection tells what is left open', async (t) => {
  const editor = await startEditor(t);
  const titles = async (text) => (await editor.actions(text)).titles.filter((title) => EPOCH.test(title));
  t.deepEqual(await titles('«2024-02-30 10:00, 2024-02-20 10:00»'), ['Convert 1 of 2 timestamps to epoch seconds']);
  t.deepEqual(await titles('«03/04/2024 10:00, 03/05/2024 10:00»'), [
    'Convert 2 timestamps to epoch seconds, read day first',
    'Convert 2 timestamps to epoch seconds, read month first',
  ]);
});

test('JSON stays valid', async (t) => {
  const editor = await startEditor(t, { files, args: NOW });
  for (const [text, title, expected, name] of [
    ['{"ts":17096‸49007}', ISO, `{"ts":"${TIME}"}`],
    ['[\n  17096‸49007\n]', ISO, `[\n  "${TIME}"\n]`, 'a.json'],
    ['x\n  "ts": 17096‸49007,', ISO, `x\n  "ts": "${TIME}",`],
    ['5" disk {"a":"\\"","ts":17096‸49007}', ISO, `5" disk {"a":"\\"","ts":"${TIME}"}`],
    ['{"list":"1,17096‸49007,2"}', ISO, `{"list":"1,${TIME},2"}`],
    ['{"ts":"17096‸49007"}', /said/, '{"ts":"Mar 5, \\"24"}'],
    ['{"ts":17096‸49007}', /milliseconds/, '{"ts":1709649007000}'],
    [`{"ts":"‸${TIME}"}`, EPOCH, '{"ts":1709649007}'],
    [`{"‸${TIME}":1}`, EPOCH, '{"1709649007":1}'],
    [`{"a":"at ‸${TIME}"}`, EPOCH, '{"a":"at 1709649007"}'],
    ['{"at":["2024-0‸3-05","14:30:07"]}', EPOCH, '{"at":[1709596800,"14:30:07"]}'],
    ['{"a":1} // 17096‸49007', ISO, `{"a":1} // ${TIME}`],
    ['«{"id":1709649007,"createdAt":1709649007}»', ISO, `{"id":1709649007,"createdAt":"${TIME}"}`],
    ['{"ts": ‸}', /current time as ISO 8601 in UTC/, '{"ts": "2024-03-05T16:30:07Z"}'],
  ]) {
    t.is(await editor.choose(text, title, { name }), expected, text);
  }
});

test('CSV keeps its cells, and its header says which numbers are times', async (t) => {
  const editor = await startEditor(t, { files });
  for (const [text, title, expected] of [
    ['«id,note,created\n1709649007,"a,b",1709649007\n»', ISO, `id,note,created\n1709649007,"a,b",${TIME}\n`],
    ['a,b\n1,at 17096‸49007 sharp\n', /said/, 'a,b\n1,"at Mar 5, ""24 sharp"\n'],
    ['a,b\n1,"17096‸49007"\n', /said/, 'a,b\n1,"Mar 5, ""24"\n'],
    ['a;b\n1;17096‸49007\n', ISO, `a;b\n1;${TIME}\n`],
    ['a,b\n2024-03-05 14:‸30:07,123\n', ISO, `a,b\n${TIME},123\n`],
    ['a,b\n2024-0‸3-05,14:30:07\n', EPOCH, 'a,b\n1709596800,14:30:07\n'],
  ]) {
    t.is(await editor.choose(text, title, { name: 'a.csv' }), expected, text);
  }
});

test('of two stamps in a cell that gains quotes, only the first is converted', async (t) => {
  const editor = await startEditor(t, { files });
  const converted = await editor.choose(`«a,b\n1,${TIME} to ${TIME}\n»`, /said/, { name: 'a.csv' });
  t.is(converted, `a,b\n1,"Mar 5, ""24 to ${TIME}"\n`);
});

test('a document that is not open has no actions', async (t) => {
  const editor = await startEditor(t);
  const params = { textDocument: { uri: 'untitled:closed' }, range: editor.open('‸').range };
  t.deepEqual(await editor.request('textDocument/codeAction', params), []);
});

test('the current time is inserted at the cursor, or in place of a stamp', async (t) => {
  const editor = await startEditor(t, { args: NOW, env: { TZ: 'Asia/Tokyo' } });
  t.is(await editor.choose('é😀 ‸ b', /^Insert the current time as ISO 8601$/), 'é😀 2024-03-06T01:30:07+09:00 b');
  t.is(await editor.choose('‸', /^Insert.*epoch seconds/), '1709656207');
  t.is(await editor.choose('a 17096‸49007 b', /^Insert.*epoch seconds, in place/), 'a 1709656207 b');
});

const LOG = 'Tue Mar  5 14:30:07 2024 é\n'.repeat(4000);

test('the edits of a large selection are made when it is chosen', async (t) => {
  const editor = await startEditor(t, { abilities: { codeAction: { resolveSupport: { properties: ['edit'] } } } });
  const bad = '2024-02-30 10:00\n';
  t.is(await editor.choose(`«${LOG}${bad}»`, ISO), `${TIME} é\n`.repeat(4000) + bad);
  t.regex(editor.notifications[0].params.message, /left 1 bad or ambiguous timestamp/);

  const { list } = await editor.actions(`«${LOG}»`, { uri: 'untitled:log' });
  t.true(list.every(({ edit }) => edit === undefined));
  const textDocument = { uri: 'untitled:log', version: 2 };
  editor.notify('textDocument/didChange', { textDocument, contentChanges: [{ text: '' }] });
  await t.throwsAsync(editor.request('codeAction/resolve', list[0]), { code: -32801 });
});

test('an editor that cannot wait for edits is told that the selection is too large', async (t) => {
  const editor = await startEditor(t, { abilities: { codeAction: { disabledSupport: true } } });
  t.regex((await editor.actions(`«${LOG}»`)).list[0].disabled.reason, /too large/);
});

test('a selection of unmistakable stamps comes out as from the filter', async (t) => {
  const editor = await startEditor(t, { args: NOW });
  const stamps = [
    '2024-03-05 14:30:07,250',
    '05/Mar/2024:09:30:07 -0500',
    'Mar  5 14:30:07',
    '2024年3月5日 14:30',
    '2024-03-05\t14:30:07',
    '"2024-03-05","14:30:07"',
    '\x1b[32m2024-03-05\x1b[0m 14:30:07',
    'app-2024-03-05T14:30:07Z.log',
  ];
  const word = fc.constantFrom(...stamps, 'é', '😀', '\r\n', '\n', 'INFO', '[x]', '10.1.2.3', '日本');
  await holds(t, [fc.array(word, { maxLength: 12 })], async (words) => {
    const text = `x Tue Mar  5 14:30:07 2024 ${words.join(' | ')}`;
    assert.equal(await editor.choose(`«${text}»`, ISO), (await transform(text, { now: NOW[1] })).text);
  });
});

test('any conversion leaves JSON that parses', async (t) => {
  const editor = await startEditor(t, { files });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(1709649007, 1709649007.25, -1709649007, TIME, `"${TIME}"`, ',1709649007,', `\\${TIME}`, '"'),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('ts', 'a"b', TIME), tie('value')),
    ),
  }));
  await holds(t, [value, fc.constantFrom(0, 2), fc.constantFrom(ISO, EPOCH, /said/)], async (other, indent, title) => {
    const text = JSON.stringify({ at: 1709649007.5, other }, null, indent);
    JSON.parse(await editor.choose(`«${text}»`, title));
  });
});

test('a selection of one character is a cursor, however many code units it has', async (t) => {
  const editor = await startEditor(t, { args: NOW });
  for (const character of ['x', '\n', '\r\n', '😀', '👩‍👩‍👧', 'e\u0301', '🇯🇵']) {
    t.is(await editor.choose(`a «${character}»b`, /^Insert.*epoch seconds/), `a 1709656207${character}b`);
  }
  for (const two of ['xy', '\n\n', '😀😀']) t.deepEqual((await editor.actions(`a «${two}»b`)).titles, []);
});

test('a duration is offered in its other forms', async (t) => {
  const editor = await startEditor(t);
  t.deepEqual((await editor.actions('ttl: PT1H‸30M', { only: ['refactor'] })).titles, [
    'Convert the duration to human form: 1h 30m',
    'Convert the duration to seconds: 5400',
    'Convert the duration to milliseconds: 5400000',
  ]);
  t.is(await editor.choose('{"ttl":"«90m»"}', /to seconds/), '{"ttl":5400}');
});

test('an editor that takes no code action literals gets commands', async (t) => {
  const editor = await startEditor(t, { literals: false });
  const { text, list } = await editor.actions('x 17096‸49007', { uri: 'untitled:a' });
  for (const action of list) t.deepEqual(Object.keys(action), ['title', 'command', 'arguments']);
  t.is((await editor.execute(text, list[0])).text, `x ${TIME}`);
  t.is(await editor.choose(`«${LOG}»`, ISO), `${TIME} é\n`.repeat(4000));

  const textDocument = { uri: 'untitled:a', version: 2 };
  editor.notify('textDocument/didChange', { textDocument, contentChanges: [{ text: 'other text' }] });
  await t.throwsAsync(editor.execute(text, list[0]), { code: -32801 });
});
