import test from 'ava';
import { readArguments } from '../../../dist/cli/flags/arguments.js';
import { refuseMistakenField } from '../../../dist/cli/flags/guesses.js';
import { BIN, tsconv } from '../../support/cli.js';

/** A guess is known with a value attached, and also where it is a flag of ours that lacks its value. */
const ANSWERS = {
  '--date=now': /tsconv convert VALUE/,
  '-Iseconds': /ISO8601/,
  '-i': /needs a value; for `ts -i`, use --stamp --delta/,
};

for (const [guess, message] of Object.entries(ANSWERS)) {
  test(`${guess} is answered`, (t) => void t.throws(() => readArguments([guess]), { code: 'USAGE', message }));
}

/** What a log with one stamp becomes if the advice is followed, with the value that the guess was to have. */
const OUTCOMES = [
  ['--utc', '2024-03-05T14:30:07Z'],
  ['-u', '2024-03-05T14:30:07Z'],
  ['--local', '2024-03-06T04:15:07+13:45'],
  ['--epoch', '1709649007'],
  ['-R', 'Tue, 05 Mar 2024 15:30:07 +0100'],
  ['--tz', '2024-03-05T23:30:07+09:00', 'Asia/Tokyo'],
  ['--format', '15:30', '%R'],
  ['--input-format', '2024-05-03T15:30:07+01:00', '%Y-%d-%mT%T%:z'],
  ['--round', '2024-03-05T15:00:00+01:00', '1h'],
];

for (const [guess, outcome, ...value] of OUTCOMES) {
  test(`the answer to ${guess} does its job`, async (t) => {
    const { stderr } = await tsconv(t, [guess]);
    const [, advice] = /(?:use|did you mean) (--[^;?\n]+)/.exec(stderr);
    const input = '2024-03-05T15:30:07+01:00\n';
    t.like(await tsconv(t, [...advice.split(' '), ...value], { input }), { code: 0, stdout: `${outcome}\n` });
  });
}

test('a -f that names a file or a format is explained', (t) => {
  t.throws(() => refuseMistakenField([BIN]), { message: /-f names a JSON field.*tail -F/ });
  t.throws(() => refuseMistakenField(['%F']), { message: /--out/ });
  t.notThrows(() => refuseMistakenField(['req.start']));
});

test('help and version are words, unless a file has that name', async (t) => {
  t.regex((await tsconv(t, ['help'])).stdout, /Usage: tsconv \[flags\]/);
  t.regex((await tsconv(t, ['help', 'merge'])).stdout, /Usage: tsconv merge/);
  t.regex((await tsconv(t, ['help', 'files'])).stdout, /^Files:\n.*--backup SUFFIX/s);
  t.regex((await tsconv(t, ['help', 'fiels'])).stderr, /did you mean files\?/);
  t.regex((await tsconv(t, ['version'])).stdout, /^tsconv \d/);
  t.is((await tsconv(t, ['help'], { files: { help: '1709649007\n' } })).stdout, '2024-03-05T14:30:07Z\n');
});
