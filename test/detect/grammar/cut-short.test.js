// The scans around a stamp have no limit but the ends of its line, so each must stop there.
import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { tsconv } from '../../support/cli.js';
import { NOW } from '../../support/marked.js';
import { holds } from '../../support/property.js';
import { transform } from '../../support/streams.js';

test('a line that is only an opening bracket passes through', async (t) => {
  const { stdout, code } = await tsconv(t, ['--text'], { input: '[\n' });
  t.deepEqual([stdout, code], ['[\n', 1]);
});

const STAMPS = [
  '2024-03-05 02:30:07',
  '2024-03-05 09:00',
  '20240305T143007',
  '14:30:07',
  '25/03/2024',
  '1709649007',
  '',
];
const PIECES =
  `[~(~]~)~"~ ~  ~\t~,~;~:~.~-~+~_~/~=~?a=~@~\\~%2B~\x1b~\x1b[~\x1b[1~\u200e~–~é~م~0~05~0100~2019~Z~P~PM~UTC~GMT+~BC~W. ~Europe/
  ~[!~[u-ca=~ m=~;TZID=~Mär~thg ~#Date: ~Pacific~ to ~.log~Mar  5 `.split(/\n *~|~/);
const fringe = fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }).map((pieces) => pieces.join(''));
const line = fc.tuple(fringe, fc.constantFrom(...STAMPS), fringe).map((parts) => parts.join(''));

test('a line that is cut short anywhere is read to its end', (t) =>
  holds(t, [line, fc.nat(), fc.constantFrom('auto', 'ISO8601', 'Syslog', 'TimeOnly')], async (text, cut, format) => {
    const whole = Buffer.from(text);
    const input = whole.subarray(0, whole.length - (cut % 8));
    const { bytes, error } = await transform(input, {
      text: true,
      in: format,
      out: 'keep',
      dateOrder: 'dmy',
      now: NOW,
    });
    assert.equal(error, undefined);
    assert.deepEqual(bytes, input);
  }));

test('what is read of a line does not depend on the lines around it', (t) =>
  holds(t, [fringe, line, fringe], async (above, middle, below) => {
    const options = { text: true, in: ['DateTime', '%F %R', '%Y%m%dT%H%M%S'], zone: 'Asia/Tokyo' };
    const among = await transform(`a${above}\n${middle}\n${below}\n`, options);
    const alone = await transform(`a\n${middle}\n`, options);
    assert.equal(among.text.split('\n')[1], alone.text.split('\n')[1]);
  }));
