import { converts } from '../../support/tables.js';

const STAMP = '2024-03-05 14:30:07';
const [UTC, BERLIN] = ['2024-03-05T14:30:07Z', '2024-03-05T13:30:07Z'];
const options = { text: true, out: '%FT%TZ' };
const lines = (stamp, endings) => endings.map((ending) => `${stamp}${ending}\n`).join('');
/** Longer than any neighbour, in characters of three bytes. */
const LONG = 'の'.repeat(80);

/** A row for a line that stays as it is, with a warning. */
const reported = (title, line, warning) => [title, options, `${line}\n`, `${line}\n`, [warning]];

converts([
  [
    'a zone is read before a long message in another script',
    options,
    lines(STAMP, [`, Europe/Berlin ${LONG}`, `, Europe/Berlin ${LONG}`]),
    lines(BERLIN, [`, Europe/Berlin ${LONG}`, `, Europe/Berlin ${LONG}`]),
  ],
  reported('and is reported there if it cannot be read', `${STAMP} 日本標準時 ${LONG}`, /"日本標準時" after it/),
  reported('also where no space ends it', `${STAMP} 日本標準時${LONG}`, /"日本標準時" after it/),
  reported(
    'a long name of a zone is not cut inside a character',
    `${STAMP} 中央ヨーロッパ標準時 up`,
    /"中央ヨーロッパ標準時" after it/,
  ),
  ['a long word of mixed scripts is no neighbour', options, `${STAMP} é${LONG}\n`, `${UTC} é${LONG}\n`],
  reported(
    'the longest name for a part of the day counts',
    '05/13/2024 6:30:07 شام میں up',
    /"شام میں" stands for AM or PM/,
  ),
  [
    'among words, -01 is an offset and -12 is an amount',
    options,
    lines(STAMP, [' start', ' stop', ' load', ' -01 up', ' -12 up']),
    `${lines(UTC, [' start', ' stop', ' load'])}2024-03-05T15:30:07Z up\n${UTC} -12 up\n`,
  ],
  [
    'among amounts, -01 is one too',
    options,
    lines(STAMP, [' +17', ' -25', ' +40', ' -01']),
    lines(UTC, [' +17', ' -25', ' +40', ' -01']),
  ],
]);
