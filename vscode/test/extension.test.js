// The tests share one window, since starting VS Code takes most of their time.
import assert from 'node:assert/strict';
import test from 'ava';
import { eventually, Workbench } from './workbench.js';

const TIME = '2024-03-05T14:30:07Z';
const code = new Workbench();

const untilHover = (pattern) => eventually(async () => assert.match(await code.hover(), pattern));
const untilText = (text) => eventually(async () => assert.equal(await code.text(), text));
const untilMessage = (pattern) => eventually(async () => assert.match((await code.messages()).join('\n'), pattern));

/** A test that passes if all that it waits for comes about. */
function check(title, steps) {
  test.serial(title, (t) => t.notThrowsAsync(steps));
}

async function convert(text, command) {
  await code.setText(text);
  await code.press('Control+A');
  await code.run(`tsconv: ${command}`);
}

test.before(async () => {
  code.write('notes.txt', '1709649007');
  code.write(
    '.tsconv.yaml',
    'formats:\n  weekday: {layout: "%A", description: For the rota}\neditor:\n  duration-unit: ms\n',
  );
  code.writeSettings({});
  await code.open('notes.txt');
});

test.after.always(() => code.close());

check('an epoch and a duration have hovers', async () => {
  await code.setText('1709649007');
  await untilHover(
    /UTC +2024-03-05T14:30:07Z\nlocal +2024-03-05T23:30:07\+09:00\n.*Tuesday +\(For the rota\)\nrelative +2 hours ago/s,
  );
  await code.setText('PT1H30M');
  await untilHover(/seconds +5400\n/);
});

check('a command replaces every selection', async () => {
  await code.setText('1709649007 a\nb 1709649007');
  await code.press('Control+Shift+L');
  await code.run('tsconv: Convert to ISO 8601 in UTC');
  await untilText(`${TIME} a\nb ${TIME}`);
});

check('each command writes its format', async () => {
  for (const [text, command, expected] of [
    [TIME, 'Convert to ISO 8601 in the Local Zone', '2024-03-05T23:30:07+09:00'],
    [TIME, 'Convert to Epoch Seconds', '1709649007'],
    [TIME, 'Convert to Epoch Milliseconds', '1709649007000'],
    [TIME, 'Convert to Epoch Microseconds', '1709649007000000'],
    [TIME, 'Convert to Epoch Nanoseconds', '1709649007000000000'],
    ['5400', 'Convert Duration to ISO 8601', 'PT5.4S'],
    ['PT90M', 'Convert Duration to Human Form', '1h 30m'],
  ]) {
    await convert(text, command);
    await untilText(expected);
  }
});

check('commands ask for a format, a unit and the order of a date', async () => {
  await convert('03/04/2024', 'Convert to a Named or Typed Format...');
  await code.answer('Choose a format', '%Y week %V', 'Use as typed');
  await code.answer('ambiguous', undefined, 'month first');
  await untilText('2024 week 10');

  await convert('PT1H30M', 'Convert Duration to a Number...');
  await code.answer('The unit', undefined, 'ms');
  await untilText('5400000');

  await code.setText('!');
  await code.run('tsconv: Insert the Current Time...');
  await code.answer('Choose a format', undefined, 'weekday');
  await untilText('Wednesday!');
});

check('with nothing selected, a typed value is converted and shown', async () => {
  await code.setText('text');
  await code.run('tsconv: Convert to Epoch Seconds');
  await code.answer('A timestamp or an epoch', 'March 5th, 2024 at 2:30pm');
  await untilMessage(/^1709649000$/m);
  await untilText('text');
});

check('the toggle chooses between showing and replacing', async () => {
  const toggle = async (status) => {
    await code.run('tsconv: Toggle Between Replacing and Showing');
    await code.page.getByText(status).first().waitFor();
  };
  await toggle('tsconv now only shows the result');
  await convert('1709649007', 'Convert to ISO 8601 in UTC');
  await untilMessage(new RegExp(TIME));
  await untilText('1709649007');
  await toggle('tsconv now replaces the selection');
  await convert('1709649007', 'Convert to ISO 8601 in UTC');
  await untilText(TIME);
});

check('a change of settings applies at once, to hovers and to the clipboard', async () => {
  await code.setText('1709649007');
  code.writeSettings({ 'tsconv.timeRows': ['RFC1123'], 'tsconv.readClipboard': true, 'tsconv.writeClipboard': true });
  await untilHover(/^RFC1123 +Tue, 05 Mar 2024 14:30:07 UTC$/);

  await code.page.evaluate(() => navigator.clipboard.writeText('0'));
  await code.run('tsconv: Convert to ISO 8601 in UTC');
  await code.answer('A timestamp or an epoch');
  await eventually(async () =>
    assert.equal(await code.page.evaluate(() => navigator.clipboard.readText()), '1970-01-01T00:00:00Z'),
  );
});

check('a fault in the defaults file is shown, and the mended file is read', async () => {
  await code.setText('PT1M');
  code.write('.tsconv.yaml', 'zone: Europe/Berln\n');
  await untilMessage(/\.tsconv\.yaml:1: unknown zone/);
  await untilHover(/seconds +60\n/);
  code.write('.tsconv.yaml', 'editor: {duration-rows: [us]}\n');
  await untilHover(/^microseconds +60000000$/);
});
