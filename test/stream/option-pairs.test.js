// Any two options either work together, or are refused with both their names.
import test from 'ava';
import { parse } from 'csv-parse/sync';
import { transform } from '../support/streams.js';
import { utf16le } from '../support/tables.js';

const STAMPS = ['2024-03-05 10:00:00', '2024-03-05 11:00:00', '2024-03-05 11:01:30', '2024-03-05 12:00:00'];

const INPUTS = {
  text: () => STAMPS.map((stamp) => `${stamp} user=a\n`),
  csv: ({ tsv, delimiter = tsv ? '\t' : ',', noHeader }) =>
    [...(noHeader ? [] : [['t', 'user']]), ...STAMPS.map((stamp) => [stamp, 'a'])].map(
      (row) => `${row.join(delimiter)}\n`,
    ),
  json: () => STAMPS.map((t) => `${JSON.stringify({ t, user: 'a' })}\n`),
};

/** Each option's value, and the kind of input that it implies. */
const OPTIONS = {
  text: [true, 'text'],
  first: [true, 'text'],
  regex: ['^(.{19})', 'text'],
  csv: [true, 'csv'],
  tsv: [true, 'csv'],
  column: [1, 'csv'],
  delimiter: [';', 'csv'],
  noHeader: [true, 'csv'],
  jsonl: [true, 'json'],
  field: ['t', 'json'],
  in: ['DateTime'],
  out: ['keep'],
  zone: ['+02:00'],
  shift: ['1s'],
  delta: [true],
  deltaFormat: ['ms'],
  deltaFrom: ['first'],
  deltaBy: ['user'],
  annotate: [true],
  since: ['2024-03-05T10:30:00Z'],
  until: ['2024-03-05T11:30:00Z'],
  onError: ['drop'],
  encoding: ['utf-16le'],
  maxRecord: [60],
};
const AT_ODDS = ['csv tsv', 'tsv delimiter', 'out annotate'];

const flagOf = (name) => `--${name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;

/** What each record must come to, worked out from the manual. */
function expected(options) {
  const { since, until, shift, zone, out, annotate, deltaFormat, deltaFrom } = options;
  const kept = STAMPS.slice(since ? 1 : 0, until ? 3 : 4);
  const times = kept.map((stamp) => Date.parse(`${stamp.replace(' ', 'T')}Z`) + (shift ? 1000 : 0));
  return kept.map((stamp, i) => {
    const iso = new Date(times[i] + (zone ? 7_200_000 : 0)).toISOString().slice(0, 19) + (zone ?? 'Z');
    const base = times[deltaFrom ? 0 : i - 1];
    const delta = base === undefined ? null : (times[i] - base) / (deltaFormat ? 1 : 1000);
    const hasDelta = Object.keys(options).some((name) => name.startsWith('delta'));
    return {
      t: out || annotate ? stamp : iso,
      ...(annotate && { t_converted: iso }),
      ...(hasDelta && { t_delta: delta }),
    };
  });
}

const CHECKS = {
  text(t, output, records) {
    const lines = records.map(({ t: stamp, t_converted: note, t_delta: delta }) => {
      const column = delta === undefined ? '' : `${delta ?? ''}\t`;
      return `${column}${stamp}${note ? ` (${note})` : ''} user=a\n`;
    });
    t.is(output, lines.join(''));
  },
  csv(t, output, records, { tsv, delimiter = tsv ? '\t' : ',', noHeader }) {
    const rows = records.map(({ t: stamp, ...added }) => [
      stamp,
      'a',
      ...Object.values(added).map((cell) => `${cell ?? ''}`),
    ]);
    const header = ['t', 'user', ...Object.keys(records[0]).slice(1)];
    t.deepEqual(parse(output, { delimiter }), noHeader ? rows : [header, ...rows]);
  },
  json(t, output, records) {
    t.is(output, records.map((record) => `${JSON.stringify({ ...record, user: 'a' })}\n`).join(''));
  },
};

const KIND_OPTIONS = { text: {}, csv: { csv: true }, json: { jsonl: true } };

async function checkPair(t, a, b) {
  const pair = { [a]: OPTIONS[a][0], [b]: OPTIONS[b][0] };
  if (pair.noHeader && pair.deltaBy) pair.deltaBy = 2;
  const implied = [...new Set([OPTIONS[a][1], OPTIONS[b][1]])].filter(Boolean);
  if (implied.length > 1 || AT_ODDS.includes(`${a} ${b}`)) {
    const { message } = await t.throwsAsync(transform('', pair), { code: 'USAGE' });
    t.true(message.includes(flagOf(a)) && message.includes(flagOf(b)), message);
    return;
  }
  for (const kind of implied.length > 0 ? implied : Object.keys(INPUTS)) {
    const options = implied.length > 0 ? pair : { ...KIND_OPTIONS[kind], ...pair };
    const input = INPUTS[kind](options).join('');
    const { bytes, warnings, error } = await transform(options.encoding ? utf16le(input) : input, options);
    const unexpected = warnings.filter(({ code }) => code !== 'OUTPUT_KEPT' || options.out !== 'keep');
    t.deepEqual({ unexpected, error }, { unexpected: [], error: undefined }, JSON.stringify(options));
    CHECKS[kind](t, bytes.toString(options.encoding ? 'utf16le' : 'utf8'), expected(options), options);
  }
}

const names = Object.keys(OPTIONS);
for (const [i, a] of names.slice(0, -1).entries()) {
  test(`${flagOf(a)} with each option after it`, async (t) => {
    for (const b of names.slice(i + 1)) await checkPair(t, a, b);
  });
}
