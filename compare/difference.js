// Finds the first difference between two results, and names its shape, which like differences share.

export const linesOf = (text) => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
const wordsOf = (line) => line.match(/[^\s"',;|=()[\]{}]+|./gs) ?? [];

const withoutDigits = (text) => text.replace(/\d+/g, '9');
const outline = (word) => withoutDigits(word.replace(/[a-z\x80-\xff]+/gi, 'a')).slice(0, 40);

/** A message without the names, places and values in it. */
function gistOf(message) {
  const sentence = Buffer.from(message.split('\n')[0].replace(/^tsconv: (\S+: )?/, ''), 'latin1').toString();
  return withoutDigits(sentence.replace(/"(\\.|[^"])*"|'[^']*'/g, '_')).slice(0, 80);
}

function firstMismatch(before, after) {
  const index = before.findIndex((item, at) => item !== after[at]);
  return index < 0 ? before.length : index;
}

/** Where just one side has left a word of the input as it was, the other's layout does not matter to the shape. */
function changeOfWord(before, after, input) {
  const sides = [wordsOf(before), wordsOf(after)];
  const at = firstMismatch(...sides);
  const kept = sides.map((words) => input.includes(words.slice(Math.max(at - 1, 0), at + 3).join('')));
  const describe = (words, side) => (!kept[side] && kept[1 - side] ? 'converted' : outline(words[at] ?? ''));
  const [from, to] = sides.map(describe);
  if (from !== to) return `${from} → ${to}`;
  const [one, other] = sides.map((words) => words[at].split(/(\d+)/));
  return `${from} changes at ${outline(one.slice(0, firstMismatch(one, other)).join(''))}*`;
}

function outputsOf(before, after, withStderr) {
  const names = [...new Set([before, after].flatMap(({ files }) => Object.keys(files)))].sort();
  return [
    ['output', before.stdout, after.stdout],
    ...names.map((name) => ['file', before.files[name] ?? '(no file)', after.files[name] ?? '(no file)']),
    ...(withStderr ? [['message', before.stderr, after.stderr]] : []),
  ];
}

/** The `shape`, and if a text differs, the `index` of the line and both sides' `lines` there. Nothing if all is equal. */
export function differenceOf(testCase, before, after, withStderr = false) {
  const exits = before.exit === after.exit ? '' : `exit ${before.exit} → ${after.exit}, `;
  if (before.exit === 'hang' || after.exit === 'hang') return { shape: `${exits}a hang`, hangs: true };

  const complaint = gistOf((before.exit > after.exit ? before : after).stderr);
  const differing = outputsOf(before, after, withStderr).find(([, one, other]) => one !== other);
  if (!differing) return exits ? { shape: `${exits}same output: ${complaint}` } : undefined;

  const [place, ...texts] = differing;
  const [one, other] = texts.map(linesOf);
  const index = firstMismatch(one, other);
  const lines = [one[index], other[index]];
  const change = () => {
    if (place === 'message') return lines.map((line = '') => gistOf(line)).join(' → ');
    if (exits && [before.exit, after.exit].includes(2)) return complaint;
    if (one.length < other.length) return `more lines, from ${outline(lines[1].trim().slice(0, 12))}`;
    if (one.length > other.length) return `fewer lines, from ${outline(lines[0].trim().slice(0, 12))}`;
    const input = [...testCase.operands, ...testCase.inputs.map(({ text }) => text)].join('\n');
    return changeOfWord(...lines, input);
  };
  return { shape: `${exits}${testCase.command ?? 'filter'} ${place}: ${change()}`, index, lines };
}

/** The index of the line of an input that a difference most likely comes from: the one with most of its words. */
export function sourceOf({ index = 0, lines = [] }, inputLines) {
  const written = new Set(wordsOf(lines.join('')).filter((word) => word.length > 1));
  const score = (line, at) => wordsOf(line).filter((word) => written.has(word)).length + (at === index ? 1.5 : 0);
  const scores = inputLines.map(score);
  return scores.reduce((best, each, at) => (each > scores[best] ? at : best), 0);
}
