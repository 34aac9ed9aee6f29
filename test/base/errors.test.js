import test from 'ava';
import { quote, shellWord, usageError } from '../../dist/base/errors.js';

test('messages are safe for a terminal', (t) => {
  t.is(usageError('a\x1b[2J\n\x9b\u202e').message, 'a\\x1b[2J\\n\\x9b\\u202e');
});

test('a long value is cut short', (t) => {
  t.is(quote('x'.repeat(81)), `"${'x'.repeat(80)}..."`);
});

test('a proposed word is quoted for the shell where it must be', (t) => {
  t.deepEqual(['RFC3339', '%F %T', "o'clock"].map(shellWord), ['RFC3339', "'%F %T'", "'o'\\''clock'"]);
});
