// A case is one run of tsconv, as plain data:
//
// - command: none for the filter
// - options: lists of words, each of which can be left out by itself
// - operands: values, or the names of the inputs
// - inputs: each with a `name`, its bytes as Latin-1 `text`, and perhaps a `packing` (gzip or utf16) to save them in
// - stdin: `pipe` or `file`, if the first input comes on standard input
// - now, zone: what the run takes for the time and for the machine's zone
import { diceFor, list, repeat } from './dice.js';
import { log } from './logs.js';
import { anyDuration, optionsFor } from './options.js';
import { json, table } from './records.js';
import { anyLayout, damage, write } from './stamps.js';
import { anyZone, DAY, HOUR, timeline } from './times.js';

/** tsconv judges a pipe by what has arrived, so only an input that comes in one piece always gives the same result. */
const LARGEST_PIPED = 32 << 10;
const PHRASES = list`now  yesterday 23:30  2 hours ago  2024-03  2024-W10-2  2024-065  2018  45356.5  0  -1`;

const asLatin1 = (text) => Buffer.from(text).toString('latin1');

/** An input, with what options need to know of it. */
function drawInput(dice, setting, generate = dice.pick([log, log, log, table, table, json, json])) {
  const input = { ...setting, ...generate(dice, setting) };
  if (dice.chance(8)) input.text = input.text.replaceAll('\n', '\r\n');
  if (dice.chance(5)) input.text = input.text.trimEnd();
  if (dice.chance(3)) input.text = `\ufeff${input.text}`;
  const packing = dice.chance(5) ? dice.pick(['gzip', 'utf16']) : undefined;
  return { ...input, name: input.name + (packing === 'gzip' ? '.gz' : ''), text: asLatin1(input.text), packing };
}

const named = (...inputs) => ({ inputs, operands: inputs.map(({ name }) => name) });

function onStdin(dice, input) {
  return { inputs: [input], stdin: input.text.length < LARGEST_PIPED && dice.chance(70) ? 'pipe' : 'file' };
}

/** A log comes with logs of other kinds, and a table or JSON with itself. */
function several(dice, input) {
  const other = () => (input.kind === 'log' ? drawInput(dice, { ...input, times: input.times.slice(-9) }, log) : input);
  const others = repeat(input.kind === 'log' ? 1 + dice.below(4) : 1, other);
  return named(input, ...others.map((each, index) => ({ ...each, name: `${index + 2}-${each.name}` })));
}

function fileCase(dice, input) {
  const command = dice.chance(20) ? dice.pick(['detect', 'stats', 'merge']) : undefined;
  const options = optionsFor(command ?? 'filter', dice, input);
  if (command === 'merge') {
    const { inputs, operands } = several(dice, input);
    if (dice.chance(40)) operands[1] += `@${dice.pick([input.zone, input.zone, '-3s'])}`;
    return { command, options, inputs, operands };
  }
  if (dice.chance(25)) return { command, options, ...onStdin(dice, input) };
  if (!command && dice.chance(15)) options.push(...optionsFor('saving', dice, input));
  return { command, options, ...(command !== 'detect' && dice.chance(20) ? several(dice, input) : named(input)) };
}

function valueCase(dice, setting) {
  const layouts = repeat(1 + dice.below(3), () => anyLayout(dice, setting.zone));
  const [oddPercent, daysApart] = [dice.pick([0, 0, 15]), dice.pick([1, 7000])];
  const values = setting.times.map((time) => {
    const stamp = write(dice.pick(layouts), time + dice.below(daysApart) * DAY, setting.zone);
    return dice.chance(oddPercent) ? dice.pick([damage(dice, stamp), dice.pick(PHRASES)]) : stamp;
  });
  const command = dice.chance(30) ? dice.pick(['diff', 'diff', 'duration', 'inspect']) : 'convert';
  const given = {
    convert:
      values.length > 4 ? onStdin(dice, { name: 'values', text: asLatin1(values.join('\n')) }) : { operands: values },
    diff: { operands: values.slice(-2) },
    duration: { operands: [anyDuration(dice), String(dice.below(1e9) / 1000)], now: undefined },
    inspect: { operands: values.slice(-1) },
  };
  return { command, options: optionsFor(command, dice, { ...setting, layouts }), ...given[command] };
}

function complete(dice, { times }, drawn) {
  const now = write('%Y-%m-%dT%H:%M:%SZ', Math.max(...times) + dice.pick([HOUR, HOUR, 40 * DAY, 900 * DAY]), 'UTC');
  const zone = dice.chance(50) ? 'UTC' : anyZone(dice);
  return { inputs: [], operands: [], now, zone, ...drawn, options: dice.shuffle(drawn.options) };
}

export function* generatedCases(seed, count) {
  for (let index = 0; index < count; index++) {
    const dice = diceFor(`${seed} ${index}`);
    const [zone, length] = [anyZone(dice), 1 + dice.below(dice.chance(80) ? 8 : dice.pick([400, 1200, 6000]))];
    const setting = { zone, times: timeline(dice, zone, length), users: dice.pick([3, 5 * length]) };
    const drawn = dice.chance(18) ? valueCase(dice, setting) : fileCase(dice, drawInput(dice, setting));
    yield complete(dice, setting, drawn);
  }
}

/** Cases for a user's file, which has a `name`, its `text`, and `times` to draw ranges from. The first has no options. */
export function* casesForFile(seed, count, file) {
  for (let index = 0; index < count; index++) {
    const dice = diceFor(`${seed} ${file.name} ${index}`);
    const input = { ...file, kind: 'log', zone: anyZone(dice), layouts: [], users: 3 };
    yield complete(dice, input, index === 0 ? { options: [], ...named(input) } : fileCase(dice, input));
  }
}
