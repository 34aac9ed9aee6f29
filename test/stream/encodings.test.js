import { converts, EPOCH, ISO, latin1, refuses, utf16be, utf16le } from '../support/tables.js';

const BOM = '\ufeff';
const INPUTS = {
  text: [{ in: 'UnixSecs' }, '@ café 😀\r\n@'],
  CSV: [{ column: 'time' }, '"time"\tné\r\n@\t😀\r\n'],
  JSON: [{ field: 'time' }, '{"time":"@","né":"😀"}\n'],
};
const STORAGE = {
  'UTF-8 with a mark': (text) => Buffer.from(BOM + text),
  'UTF-16LE with a mark': (text) => utf16le(BOM + text),
  'UTF-16BE with a mark': (text) => utf16be(BOM + text),
  'UTF-16LE without one': utf16le,
  'UTF-16BE without one': utf16be,
};

/** A case in which each `@` is converted, and all else stays as `store` has it. */
const stored = (title, options, store, text) => [
  title,
  options,
  store(text.replaceAll('@', EPOCH)),
  store(text.replaceAll('@', ISO)),
];

for (const [kind, [options, text]] of Object.entries(INPUTS)) {
  converts(Object.entries(STORAGE).map(([form, store]) => stored(`${kind} in ${form}`, options, store, text)));
}

const epochs = { in: 'UnixSecs' };
const withOddByte = (text) => Buffer.concat([utf16le(text), Buffer.of(0x41)]);

converts([
  stored('bytes that are no UTF-8', epochs, latin1, '\xff\x00\xc3 @ \xed\xa0\x80\n'),
  stored('lone surrogates', epochs, utf16le, `${BOM}\udc00 @ \ud800\n\ud83d`),
  stored('UTF-16 that is cut off', epochs, withOddByte, `${BOM}@\n`),
  stored('UTF-16 that only the option tells', { ...epochs, encoding: 'UTF-16BE' }, utf16be, '日本語です @\n'),
  stored('a mark before the option', { ...epochs, encoding: 'utf-16le' }, utf16be, `${BOM}@\n`),
  stored('the option before a guess', { ...epochs, encoding: 'utf-8' }, latin1, 'a\0b\0c\0d\0 @\n'),
  stored('a Cyrillic heading', { column: 'дата', encoding: 'windows-1251' }, latin1, 'a;\xc4\xe0\xf2\xe0\n1;@\n'),
  stored('Shift JIS with commas', { column: '表', encoding: 'shift_jis' }, latin1, 'a,\x95\x5c\n\x83\x7c,@\n'),
  stored('a key in a code page', { field: 'é', encoding: 'latin1' }, latin1, '{"\xe9":"@"}\n'),
  ['a mark alone', {}, utf16le(BOM), utf16le(BOM)],
  ['a delta goes after the mark', { delta: true }, utf16le(`${BOM}${ISO}\n`), utf16le(`${BOM}\t${ISO}\n`)],
  [
    'names are written in the code page',
    { locale: 'de', out: '%B', encoding: 'windows-1252' },
    `${ISO}\n`,
    latin1('M\xe4rz\n'),
  ],
  [
    'and read in it',
    { locale: 'de', in: '%d. %B %Y %T', encoding: 'windows-1252' },
    latin1('5. M\xe4rz 2024 14:30:07\n'),
    `${ISO}\n`,
  ],
]);

refuses([
  ['UTF-32', {}, Buffer.of(0xff, 0xfe, 0, 0, 0x31, 0, 0, 0), 'BAD_INPUT', /UTF-32.*iconv/],
  ['an unknown encoding', { encoding: 'klingon' }, '', 'USAGE', /"klingon"/],
  ['a layout that the code page lacks', { encoding: 'latin1', out: '%Y年' }, ISO, 'USAGE', /年.*latin1/],
  ['JSON in Shift JIS', { jsonl: true, encoding: 'shift_jis' }, '{}\n', 'USAGE', /--encoding.*iconv/],
  ['bars in GBK', { delimiter: '|', encoding: 'gbk' }, 'a|b\n', 'USAGE', /--encoding.*"\|"/],
]);
