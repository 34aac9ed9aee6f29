// The anchors of `auto` and of ISO8601 are declared by hand. A stamp that they overlook would pass in silence.
import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { LF } from '../../../dist/bytes/ascii.js';
import { sharedBlock } from '../../../dist/bytes/block.js';
import { UTF8 } from '../../../dist/bytes/charset.js';
import { textSearch } from '../../../dist/detect/text/search.js';
import { isWordStart } from '../../../dist/layout/reading/surroundings.js';
import { Lines } from '../../../dist/locate/lines.js';
import { TextLocator } from '../../../dist/locate/text.js';
import { FOUND } from '../../../dist/plan/resolve/resolver.js';
import { Job } from '../../../dist/stream/job.js';
import { NOW, unmark } from '../../support/marked.js';
import { LOGS } from '../../support/producers.js';
import { holds } from '../../support/property.js';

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
  joined(weekday, oneOf('240305 143007|2024-03-05_14-30-07|25/03/2024 14:30|03-17 16:13:38.811'), zone),
  joined(clock, zone, oneOf(' |, | on '), weekday, date),
);
const line = fc.array(fc.oneof(noise, noise, stamp), { minLength: 1, maxLength: 6 }).map((parts) => parts.join(''));

const searchFor = (format) => {
  const { formats } = new Job({ in: format, now: NOW }, { name: '' });
  const settled = ['000000 000000', '0000-9-9_9-9', '0000-9-9|9:9'].map((shape) => ({ shape, form: 'packed' }));
  return textSearch(formats, { forms: [], order: 'dmy', text: { steady: [], settled } }, formats.resolver(FOUND));
};

/** The matches between two positions, found by trying every one. */
function byEveryPosition({ anywhere, doubtful }, bytes, start, end) {
  const matchAt = (at) => anywhere.match(bytes, at);
  const pickAt = (at) => doubtful?.pick(bytes, at)?.match(bytes, at) ?? -1;
  const found = [];
  for (let at = start; at < end; ) {
    let stop = -1;
    if (isWordStart(bytes, at, UTF8)) stop = matchAt(at) < 0 ? pickAt(at) : matchAt(at);
    if (stop >= 0) found.push(bytes.toString('utf8', at, stop));
    at = Math.max(stop, at + 1);
  }
  return found;
}

async function assertSameMatches(texts, format) {
  const search = searchFor(format);
  const block = sharedBlock().load(Buffer.from(`${texts.join('\n')}\n`));
  const [lines, locator] = [new Lines(LF), new TextLocator(search)];
  lines.load(block, true);
  locator.load(block);
  for (const text of texts) {
    lines.advance();
    const found = [];
    for (let more = locator.first(lines.start, lines.end); more; more = locator.next())
      found.push(block.bytes.toString('utf8', locator.start, locator.end));
    assert.deepEqual([text, found], [text, byEveryPosition(search, block.bytes, lines.start, lines.end)]);
  }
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
