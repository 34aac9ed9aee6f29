// The anchors of `auto` and of ISO8601 are declared by hand. A stamp that they overlook would pass in silence.
import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { escapesIn } from '../../dist/bytes/invisible.js';
import { isWordStart } from '../../dist/layout/surroundings.js';
import { Has } from '../../dist/plan/fields.js';
import { Job } from '../../dist/stream/job.js';
import { NOW, unmark } from '../support/marked.js';
import { LOGS } from '../support/producers.js';
import { holds } from '../support/property.js';
import { transform } from '../support/streams.js';

const oneOf = (list) => fc.constantFrom(...list.split('|'));
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));

const weekday = oneOf('|||Tue |Tuesday, |Tue., |tue ');
const date = oneOf(
  "2024-03-05|2024/3/5|2024. 3. 5.|2024年3月5日|2024-Mar-05|2024 Mar 5|2024:03:05|20240305|2024-065|2024065|2024-W10-2|2024W102|Mar  5|March 5th, 2024|March the 5th 2024|5th of March 2024|05-MAR-24|05MAR2024|5 Mar '24|05/Mar/2024|3月 5|2024-03-05 Tue|2024/03/05(火)|2024년 3월 5일 화요일|5-Mär-2024|août  5|2024\u200e-\u200e03\u200e-\u200e05",
);
const between = oneOf(
  ' | | |T|t|  |, | at |, at | - | @ | à | kl. |_|-|:|,|\t|;|" "|","|@|\u00a0|\u2009|\x1b[0m \x1b[1;32m|',
);
const clock = oneOf(
  '14:30|14:30:07|4:3:7|14:30:07.250|14:30:07,250|14:30:07:250|14.30.07|14.30.07.250000|2:30 PM|2:30\u202fpm|2pm|2 p.m.|2 PM|11am|143007|1430|14|14時30分|14时|午後2:30|오후 2시 30분|PM 2:30',
);
const zone = oneOf('|||Z| UTC|+01:00| -0800| GMT+1| (CET)| 2024| CET 2024');
const noise = oneOf('| | | |[|] |a|1|12 |:|-|.|x=|é|10.0.0.7:80 |web-12 |\x1b[0m|Mar |1234:|:1234|, |on ');
const stamp = fc.oneof(
  joined(weekday, date, between, clock, zone),
  joined(clock, zone, oneOf(' |, | on '), weekday, date),
);
const line = fc.array(fc.oneof(noise, noise, stamp), { minLength: 1, maxLength: 6 }).map((parts) => parts.join(''));

/** What a stamp has inside it that stays in the output: the gap between its halves, and its colours. */
function staying(bytes, start, end, { has, gapStart, gapEnd }) {
  const gap = has & Has.GAP ? [[gapStart, gapEnd]] : [];
  return [...gap, ...escapesIn(bytes, start, end)].flatMap((range) => [...bytes.subarray(...range)]);
}

const OUT = '<e%s>';

/** The text with `<>` for each stamp and nothing for each bad value, found by trying every position. */
function byEveryPosition(text, format) {
  const reader = new Job({ in: format, out: OUT, now: NOW }, { name: '' }).formats.reader('text', {
    forms: [],
    bounded: true,
  });
  const margin = '\n'.repeat(16);
  const bytes = Buffer.from(margin + text + margin);
  const kept = [];
  for (let at = margin.length; at < bytes.length - margin.length; ) {
    const end = isWordStart(bytes, at) ? reader.match(bytes, at) : -1;
    if (end < 0) kept.push(bytes[at]);
    else if (!reader.problem) kept.push(...Buffer.from('<>'), ...staying(bytes, at, end, reader.resolver.fields));
    at = Math.max(end, at + 1);
  }
  return Buffer.from(kept).toString();
}

/** The leading stamps outnumber the other lines, so that `auto` looks for no doubtful ones. */
async function assertSameMatches(lines, format) {
  const all = [...Array(lines.length + 1).fill('2024-03-05 14:30:07'), ...lines];
  const text = all.join('\n');
  const { text: output } = await transform(text, { in: format, out: OUT, onError: 'blank', now: NOW });
  const found = output.replace(/<e-?\d+>/g, '<>').split('\n');
  const expected = byEveryPosition(text, format).split('\n');
  for (const [i, input] of all.entries()) assert.deepEqual([input, found[i]], [input, expected[i]]);
}

for (const format of ['auto', 'ISO8601']) {
  test(`the search for ${format} finds what trying every position finds`, async (t) => {
    await holds(
      t,
      [fc.array(line, { minLength: 20, maxLength: 40 })],
      (lines) => assertSameMatches(lines, format),
      100,
    );
  });

  test(`the search for ${format} finds all there is in real logs`, async (t) => {
    const lines = Object.values(LOGS).flatMap((sample) => unmark(sample).input.split('\n'));
    await t.notThrowsAsync(assertSameMatches(lines, format));
  });
}
