// A named layout skips the grammar of zones where a few bytes show that there is none. `auto` never does, and so judges that.
import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../../support/property.js';
import { transform } from '../../support/streams.js';

const abbreviationOf = (timeZone) =>
  new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'short' }).formatToParts(0).at(-1).value;
const zone = fc.constantFrom(...Intl.supportedValuesOf('timeZone'));
const word = fc.oneof(
  zone,
  zone.map(abbreviationOf),
  fc.constantFrom('Z', 'UTC +2', 'GMT+0100', 'Uhr CET', 'hrs +01:00', 'BC', 'v. Chr.', 'INFO', 'user', '200 ms'),
  fc.stringMatching(/^[A-Za-z]{1,4}$/),
);
const spelling = fc.constantFrom(
  String,
  (text) => text.toLowerCase(),
  (text) => `[${text}]`,
);

test('a named layout reads the word after a clock as auto does', (t) =>
  holds(
    t,
    [word, spelling],
    async (text, spell) => {
      const line = `2024-03-05 14:30:07 ${spell(text)}, up\n`;
      const [named, auto] = [
        await transform(line, { in: 'DateTime', zone: 'UTC' }),
        await transform(line, { zone: 'UTC' }),
      ];
      assert.equal(named.text, auto.text);
    },
    1000,
  ));
