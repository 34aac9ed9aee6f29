import test from 'ava';
import { readArguments } from '../../dist/cli/arguments.js';
import { refuseMistakenField } from '../../dist/cli/guesses.js';
import { BIN, tsconv } from '../support/cli.js';

const ANSWERS = {
  '--utc': /--zone UTC/,
  '-u': /--zone UTC/,
  '--local': /--zone local/,
  '--follow': /tail -F FILE \| tsconv/,
  '--date=now': /tsconv convert VALUE/,
  '-Iseconds': /ISO8601/,
  '-S': /leave it out/,
  '--input-format': /--in\?/,
  '-s': /--stamp --delta-from first/,
  '-i': /needs a value; for `ts -i`, use --stamp --delta/,
  '--set-default': /config set/,
};

for (const [guess, message] of Object.entries(ANSWERS)) {
  test(`${guess} is answered`, (t) => void t.throws(() => readArguments([guess]), { code: 'USAGE', message }));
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
