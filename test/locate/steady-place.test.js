import test from 'ava';
import { opensLine } from '../../dist/locate/steady-place.js';

test('a few brackets, quotes and colours may stand before what opens a line', (t) => {
  const opens = (before) => opensLine(Buffer.from(`\n${before}14:30`), before.length + 1);
  for (const before of ['', '[', '["', '\x1b[1;32m[']) t.true(opens(before), before);
  for (const before of ['a [', ' ', '['.repeat(20)]) t.false(opens(before), before);
});
