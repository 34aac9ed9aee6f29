// A case is one run of the command, as plain data:
//
// - command: its name as a list of one word, or of none for the filter
// - options: lists of words, each of which can be left out by itself
// - operands: the names of the inputs, or values
// - inputs: each with a name, its bytes as Latin-1 `text`, and perhaps a `packing` (gzip or utf16) to save them in
// - stdin: `pipe` or `file` if the first input comes on standard input
// - now, zone: what the command takes for the time and for the machine's zone
import { diceFor, list, repeat } from './dice.js';
import { log } from './logs.js';
import * as draw from './options.js';
import { json, table } from './records.js';
import { anyLayout, damage, write } from './stamps.js';
import { anyZone, DAY, HOUR, timeline } from './times.js';

/** tsconv judges a pipe by what has arrived, so only an input that arrives in one piece gives the same result each time. */
const LARGEST_PIPED = 32 << 10;
const PHRASES = list`now  yesterday 23:30  tomorrow 9am  2 hours ago  2024-03  2024-W10-2  2024-065  2018  45356.5  0  -1`;

function drawSetting(dice, count = 1 + dice.below(dice.chance(80) ? 8 : dice.pick([400, 1200, 6000]))) {
  const zone = anyZone(dice);
  return { zone, times: timeline(dice, zone, count), users: dice.pick([3, 5 * count]) };
}

const asLatin1 = (text) => Buffer.from(text).toString('latin1');

/** An input, and what options need to know of it. */
function drawInput(dice, setting, generate = dice.pick([log, log, log, table, table, json, json])) {
  const input = { ...setting, ...generate(dice, setting) };
  if (dice.chance(8)) input.text = input.text.replaceAll('\n', '\r\n');
  if (dice.chance(5)) input.text = input.text.trimEnd();
  if (dice.chance(3)) input.text = `\ufeff${input.text}`;
  const packing = dice.chance(5) ? dice.pick(['gzip', 'utf16']) : undefined;
  return { ...input, name: input.name + (packing === 'gzip' ? '.gz' : ''), text: asLatin1(input.text), packing };
}

const named = (...inputs) => ({
  inputs: inputs.map(({ name, text, packing }) => ({ name, text, packing })),
  operands: inputs.map(({ name }) => name),
});

function namedOrOnStdin(dice, input, percent = 30) {
  if (!dice.chance(percent)) return named(input);
  return {
    ...named(input),
    operands: [],
    stdin: input.text.length < LARGEST_PIPED && dice.chance(70) ? 'pipe' : 'file',
  };
}

function fileCase(dice, input) {
  const maybe = draw.maybeWith(dice);
  const from = (...groups) => groups.flatMap((group) => group(dice, input));
  const observing = from(draw.reading, draw.finding, draw.writing, draw.selecting);
  const rewriting = [...observing, ...from(draw.truncating, draw.adding), ...maybe(2, '--color', 'always')];
  const kind = dice.below(100);
  if (kind < 6) {
    const options = [...from(draw.reading, draw.finding), ...maybe(30, '--json')];
    return { command: ['detect'], options, ...namedOrOnStdin(dice, input) };
  }
  if (kind < 13) {
    const options = [...observing, ...maybe(40, '--json'), ...maybe(15, '--interval', ['1h', '7h', 'day', 'month'])];
    return { command: ['stats'], options, ...namedOrOnStdin(dice, input) };
  }
  if (kind < 23) {
    const twin = input.kind === 'log' ? drawInput(dice, { ...input, times: input.times.slice(0, 300) }, log) : input;
    const both = named(input, { ...twin, name: `other-${twin.name}` });
    if (kind < 16) return { options: rewriting, ...both };
    if (dice.chance(40)) both.operands[1] += `@${dice.pick([input.zone, input.zone, '-3s'])}`;
    return { command: ['merge'], options: [...rewriting, ...maybe(30, '--label')], ...both };
  }
  if (kind < 31) {
    const target = dice.pick([['--in-place'], ['--in-place'], ['--output', 'result'], ['--output', 'result.gz']]);
    return { options: [...rewriting, target, ...maybe(10, '--backup', '.bak')], ...named(input) };
  }
  return { options: [...rewriting, ...maybe(4, '--threads', '2')], ...namedOrOnStdin(dice, input) };
}

function valueCase(dice, setting) {
  const maybe = draw.maybeWith(dice);
  const layouts = repeat(1 + dice.below(3), () => anyLayout(dice, setting.zone));
  const values = setting.times.map((time) => {
    const stamp = write(dice.pick(layouts), time, setting.zone);
    return dice.chance(95) ? stamp : dice.pick([damage(dice, stamp), dice.pick(PHRASES)]);
  });
  const reading = draw.reading(dice, { ...setting, layouts });
  const asDuration = maybe(60, '-o', draw.DURATION_FORMATS);
  const kind = dice.below(100);
  if (kind < 10) {
    const operands = repeat(3, () => dice.pick([draw.anyDuration(dice), String(dice.below(1e9) / 1000)]));
    return {
      command: ['duration'],
      options: [...asDuration, ...maybe(20, '-i', ['ms', 'ns'])],
      operands,
      now: undefined,
    };
  }
  if (kind < 25) {
    return {
      command: ['diff'],
      options: [...reading, ...asDuration, ...maybe(20, '--abs')],
      operands: values.slice(-2),
    };
  }
  const options = [...reading, ...draw.writing(dice, setting)];
  if (kind < 30) return { command: ['inspect'], options, operands: values.slice(0, 1) };
  const lines = { name: 'values', text: asLatin1(`${values.join('\n')}\n`) };
  const given = values.length > 4 ? namedOrOnStdin(dice, lines, 100) : { operands: values };
  return { command: ['convert'], options: [...options, ...draw.truncating(dice)], ...given };
}

function complete(dice, { times }, partial) {
  const now = write('%Y-%m-%dT%H:%M:%SZ', Math.max(...times) + dice.pick([HOUR, HOUR, 40 * DAY, 900 * DAY]), 'UTC');
  const options = dice.shuffle(partial.options);
  return { command: [], inputs: [], now, zone: dice.chance(50) ? 'UTC' : anyZone(dice), ...partial, options };
}

export function* generatedCases(seed, count) {
  for (let index = 0; index < count; index++) {
    const dice = diceFor(`${seed} ${index}`);
    const setting = drawSetting(dice);
    yield complete(
      dice,
      setting,
      dice.chance(18) ? valueCase(dice, setting) : fileCase(dice, drawInput(dice, setting)),
    );
  }
}

/** Cases for a user's file, which has a name, its `text`, and `times` to draw ranges from. The first has no options. */
export function* casesForFile(seed, count, file) {
  for (let index = 0; index < count; index++) {
    const dice = diceFor(`${seed} ${file.name} ${index}`);
    const input = { ...file, kind: 'log', zone: anyZone(dice), layouts: [], users: 3 };
    yield complete(dice, input, index === 0 ? { options: [], ...named(input) } : fileCase(dice, input));
  }
}
