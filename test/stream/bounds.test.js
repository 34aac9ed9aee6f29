import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { tsconv } from '../support/cli.js';
import { holds } from '../support/property.js';
import { transform } from '../support/streams.js';
import { converts, refuses } from '../support/tables.js';

const log = (...times) => times.map((time) => `2024-03-${time}:00 up\n`).join('');
const LOG = log('05 11:59', '05 12:00', '05 14:10', '05 14:12', '05 14:16', '05 23:30', '06 00:30', '06 14:09');
const cuts = (title, since, until, ...kept) => [title, { since, until, out: 'keep' }, LOG, log(...kept)];

converts([
  cuts('a clock in --until has the day of --since', '2024-03-05 14:10', '14:13', '05 14:10', '05 14:12'),
  cuts('a clock in --until may be on the next day', '2024-03-05 23:00', '1am', '05 23:30', '06 00:30'),
  cuts('a clock in --until may have a zone', '2024-03-05 14:10', '15:11+01:00', '05 14:10'),
  cuts('noon is a clock', '2024-03-05', 'noon', '05 11:59'),
  cuts('midnight is a clock', '2024-03-05 15:00', 'midnight', '05 23:30'),
  cuts('--until +5m counts from --since', '2024-03-05 14:10', '+5m', '05 14:10', '05 14:12'),
  cuts('--until +PT3M counts from --since', '2024-03-05 14:10', '+PT3M', '05 14:10', '05 14:12'),
  [
    'two clocks make a window over midnight',
    { since: '23:00', until: '01:00', now: '2024-03-05T23:45Z', out: 'keep' },
    LOG,
    log('05 23:30', '06 00:30'),
  ],
  [
    'a duration with no sign in --until is still before now',
    { since: '2024-03-05 14:10', until: '5m', now: '2024-03-05T14:20Z', out: 'keep' },
    LOG,
    log('05 14:10', '05 14:12'),
  ],
  [
    '--until +5m alone is before now, and says so',
    { until: '+5m', now: '2024-03-05T12:05Z', out: 'keep' },
    LOG,
    log('05 11:59'),
    [/no --since to count from.*'in 5m'/],
  ],
]);

refuses([['bounds the wrong way round', { since: '2024-03-06', until: '2024-03-05' }, LOG, 'USAGE', /swap them/]]);

test('a clock in --until is the first such time after --since, also while the clocks change', (t) =>
  holds(
    t,
    [fc.constantFrom('2024-03-30T00:00Z', '2024-10-26T00:00Z'), fc.nat(3 * 48), fc.nat(47)],
    async (day, from, halfHours) => {
      const clock = Temporal.PlainTime.from('00:00').add({ minutes: 30 * halfHours });
      const times = Array.from({ length: 52 }, (_, i) =>
        Temporal.Instant.from(day)
          .add({ minutes: 30 * (from + i) })
          .toZonedDateTimeISO('Europe/Berlin'),
      );
      // A clock that is skipped stands for the time an hour later.
      const shows = (time) => time.toPlainTime().equals(clock) || time.withPlainTime(clock).equals(time);
      const count = times.findIndex((time, i) => i > 0 && shows(time));
      const lines = times.map((time) => `${time.toInstant()} up\n`);
      const options = { since: `${times[0].toInstant()}`, until: `${clock}`, zone: 'Europe/Berlin', out: 'keep' };
      assert.equal((await transform(lines.join(''), options)).text, lines.slice(0, count).join(''));
    },
    1000,
  ));

test('--last does not move an --until that counts from --since', async (t) => {
  const args = ['--since', '2024-03-05 12:00', '--until', '+131m', '--last', '1d', '-o', 'keep', 'a.log'];
  t.like(await tsconv(t, args, { files: { 'a.log': LOG } }), { stdout: log('05 14:10'), stderr: '' });
});

const EPOCHS = '{"time":1718118720000}\n{"time":1718125920000}\n';
const DOUBTS = {
  epochs: [EPOCHS, [], true],
  'epochs in a merge': [EPOCHS, ['merge', '-'], true],
  "stamps at the machine's offset": ['2024-06-11T19:12:00+02:00 a\n', [], true],
  'stamps in UTC': ['2024-06-11T17:12:00Z a\n', [], false],
  'stamps with no zone': ['2024-06-11 17:12:00 a\n', [], false],
  'epochs, with --zone': [EPOCHS, ['--zone', 'UTC'], false],
  'epochs, with --in-zone': [EPOCHS, ['--in-zone', 'UTC'], false],
  'epochs, with a zone in the bound': [EPOCHS, ['--since', '2024-06-11 17:10Z'], false],
  'epochs, on a machine in UTC': [EPOCHS, [], false, 'UTC'],
};

for (const [title, [input, args, doubts, TZ = 'Europe/Zurich']] of Object.entries(DOUBTS)) {
  test(`a bound with no zone against ${title} gets ${doubts ? 'a' : 'no'} note`, async (t) => {
    const { stderr, code } = await tsconv(t, ['--since', '2024-06-11 17:10', ...args], { input, env: { TZ } });
    t.is(code, 0);
    t.regex(stderr, doubts ? /^[^\n]*read as UTC.*Europe\/Zurich.*--zone local[^\n]*\n$/ : /^$/);
  });
}
