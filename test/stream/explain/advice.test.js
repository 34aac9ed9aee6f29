// Advice must be safe to follow.
import test from 'ava';
import { tsconv } from '../../support/cli.js';
import { NOW } from '../../support/marked.js';
import { transform } from '../../support/streams.js';

const IDS = '3290000111 Yes\n3290000057 No\n';
const messagesFor = async (input, options) =>
  (await transform(input, { now: NOW, ...options })).warnings.map(({ message }) => message).join('\n');

const NO_EPOCHS = [
  ['RespondentID,Answer\n1709649007,Yes\n1709649008,No\n', { csv: true }],
  ['{"id":1709649007}\n', { jsonl: true }],
  ['id\n12345\n', { column: 'id', in: 'CLF' }],
  [IDS, { in: 'CLF' }],
];

for (const [input, options] of NO_EPOCHS) {
  test(`${JSON.stringify(input)} is reported, and not offered as epochs`, async (t) => {
    const messages = await messagesFor(input, options);
    t.regex(messages, /--in/);
    t.notRegex(messages, /Unix/);
  });
}

test('numbers that a log would have decades ahead get a note, and detect does not pin them', async (t) => {
  t.regex(await messagesFor(IDS), /epochs in 2074, and may be identifiers/);
  const { stdout } = await tsconv(t, ['detect', '--json', '--now', NOW], { input: IDS });
  t.deepEqual(JSON.parse(stdout).flags, []);
});

test('a long count under a name that says nothing is offered its format', async (t) => {
  t.regex(await messagesFor('pwdLastSet\n133541226070000000\n', { csv: true }), /--column pwdLastSet --in FILETIME$/);
});

const ZONED = [
  '2024/03/05 14:30:07Z',
  '2024/03/05 14:30:07 (UTC)',
  '2024/03/05 14:30:07 GMT+0',
  '2024/03/05 14:30:07 +0000 (GMT+00:00)',
  '25/03/2024 14:30:07 Coordinated Universal Time',
  '5 Mar 2024 14:30:07 [UTC]',
];

for (const stamp of ZONED) {
  test(`the flags that pin ${stamp} keep its zone`, async (t) => {
    const input = `${stamp} a\n`;
    const { flags } = JSON.parse((await tsconv(t, ['detect', '--json'], { input })).stdout);
    const { stdout } = await tsconv(t, [...flags, '--in-zone', 'Asia/Tokyo', '-z', 'UTC'], { input });
    t.is(stdout, (await transform(input, { inZone: 'Asia/Tokyo', zone: 'UTC' })).text);
  });
}

const DMESG = '[    0.000000] Linux version 6.1\n[   12.345678] usb 1-1: new device\n';

for (const [what, input, codes] of [
  ['no stamp', DMESG, ['NO_STAMP']],
  ['a stamp in a message', `${DMESG}[   13.000000] rtc: set to 2024-03-05T14:30:07 UTC\n`, ['UNDECIDED']],
  ['many lines', DMESG.repeat(50), ['UNDECIDED', 'NO_STAMP']],
]) {
  test(`dmesg with ${what} is told of --in Uptime --boot`, async (t) => {
    const { warnings } = await transform(input);
    t.deepEqual(
      warnings.map(({ code, message }) => [code, message.includes('--in Uptime --boot')]),
      codes.map((code) => [code, true]),
    );
  });
}
