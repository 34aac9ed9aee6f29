import { converts, EPOCH, ISO, latin1, refuses } from '../support/tables.js';

const TWICE = `${EPOCH} ${EPOCH}\n`;
/** 日本 in Shift JIS. */
const JAPAN = '\x93\xfa\x96\x7b';

converts([
  ['an empty match is passed over', { regex: /\d*/u }, `😀 a ${EPOCH} b\n`, `😀 a ${ISO} b\n`],
  ['so is a match without its group', { regex: 'x|t=(\\d+)' }, `x t=${EPOCH}\n`, `x t=${ISO}\n`],
  ['a group whose text stands twice in the match', { regex: '\\d+ (\\d+)' }, TWICE, `${EPOCH} ${ISO}\n`],
  ['the group ts comes before the first', { regex: '(\\d+) (?<ts>\\d+)' }, TWICE, `${EPOCH} ${ISO}\n`],
  ['a look ahead selects no text twice', { regex: '(?=(\\d{9,}))' }, `${EPOCH} a\n`, `${ISO} a\n`],
  [
    'characters of several bytes in a code page',
    { regex: '日本 t=(\\d+)', encoding: 'shift_jis' },
    latin1(`${JAPAN} t=${EPOCH} ${JAPAN}\n`),
    latin1(`${JAPAN} t=${ISO} ${JAPAN}\n`),
  ],
  [
    'bytes that the code page lacks',
    { regex: 't=(\\d+)', encoding: 'shift_jis' },
    latin1(`${JAPAN}\xff t=${EPOCH}\n`),
    latin1(`${JAPAN}\xff t=${ISO}\n`),
  ],
]);

refuses([['an empty pattern', { regex: '' }, TWICE, 'USAGE', /--regex is empty/]]);
