// Writes the result of a comparison for a person to read, and keeps the input of each example.
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { linesOf, sourceOf } from './difference.js';
import { argumentsOf, environmentOf, saveInputs } from './execute.js';
import { printable, shellWord } from './quoting.js';

const WIDTH = 200;
const MOST_LINES = 3;

const sum = (counts) => [...counts].reduce((total, count) => total + count, 0);

/** Bytes in Latin-1 as one row of text. A long one is cut to the part around `focus`. */
function show(bytes, focus = 0) {
  const start = bytes.length > WIDTH ? Math.max(focus - WIDTH / 2, 0) : 0;
  const part = Buffer.from(bytes.replace(/\n$/, '').slice(start, start + WIDTH), 'latin1').toString();
  return (start > 0 ? '…' : '') + printable(part) + (bytes.length > start + WIDTH + 1 ? '…' : '');
}

/** A command that runs both builds. Where they write files, each gets a copy of the inputs. */
function commandFor(testCase, kept, number) {
  const variables = Object.entries(environmentOf(testCase)).map(([name, value]) => `${name}=${shellWord(value)}`);
  const args = argumentsOf(testCase).map(shellWord);
  const run = ['env -i PATH="$PATH"', ...variables, `node ${shellWord(kept)}/$b/bin/tsconv.js`, ...args].join(' ');
  const input = testCase.stdin && shellWord(testCase.inputs[0].name);
  const fed = { pipe: `cat ${input} | ${run}`, file: `${run} < ${input}` }[testCase.stdin] ?? run;
  const folder = shellWord(join(kept, number));
  const steps = args.some((word) => ['--in-place', '--output'].includes(word))
    ? `cd "$(mktemp -d)" && cp -pR ${folder}/. . && ${fed}; echo "$b: exit $?"; gzip -cdf -- *`
    : `cd ${folder} && ${fed}; echo "$b: exit $?"`;
  return `for b in ref tree; do (${steps}); done`;
}

function inputRows({ testCase, difference }) {
  return testCase.inputs.flatMap(({ text }) => {
    const lines = linesOf(text);
    if (lines.length <= MOST_LINES) return lines.map((line) => ['input', show(line)]);
    const at = sourceOf(difference, lines);
    return [['input', `${show(lines[at])}    (line ${at + 1} of ${lines.length})`]];
  });
}

function resultRows({ before, after, difference: { lines } }) {
  const focus = lines?.[0]?.split('').findIndex((char, at) => char !== lines[1]?.[at]);
  return Object.entries({ ref: before, tree: after }).flatMap(([name, { stderr }], side) => [
    ...(lines ? [[name, lines[side] === undefined ? '(no line)' : show(lines[side], focus)]] : []),
    ...(stderr ? [[`${name} says`, show(linesOf(stderr)[0])]] : []),
  ]);
}

/** Saves each group's inputs in `kept`, under its number and beside links to the builds. */
export function keepExamples(groups, kept, builds) {
  for (const [name, build] of Object.entries(builds)) symlinkSync(build, join(kept, name), 'junction');
  for (const [index, { example }] of groups.entries()) {
    mkdirSync(join(kept, `${index + 1}`));
    saveInputs(example.testCase, join(kept, `${index + 1}`));
  }
}

export function reportText({ groups, lacking, exits }, kept) {
  const sections = groups.map(({ shape, count, example }, index) => {
    const repeat = commandFor(example.testCase, kept, `${index + 1}`);
    const rows = [...inputRows(example), ...resultRows(example), ['repeat', repeat]];
    const heading = `${index + 1}. ${count} × ${printable(shape)}`;
    return [heading, ...rows.map(([label, text]) => `   ${label.padEnd(10)}${text}`)].join('\n');
  });
  if (lacking.size > 0) {
    const rows = [...lacking].sort().map(([message, count]) => `   ${count} × ${show(message)}`);
    sections.push(`Not compared, since REF refuses their command lines: ${sum(lacking.values())}\n${rows.join('\n')}`);
  }
  const byExit = [...exits].sort().map(([exit, count]) => `${count} with exit ${exit}`);
  const differing = sum(groups.map(({ count }) => count));
  const summary = `Compared: ${sum(exits.values())} (${byExit.join(', ')}). Different: ${differing}. Shapes: ${groups.length}.`;
  return [...sections, summary].join('\n\n');
}
