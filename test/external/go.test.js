import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import fc from 'fast-check';
import { compile, listFormats } from 'tsconv';
import { floorTo, instants } from '../support/values.js';

const PROGRAM = fileURLToPath(new URL('go-format.go', import.meta.url));
const SECOND = 1_000_000_000n;

const NAMES = `Layout ANSIC UnixDate RubyDate RFC822 RFC822Z RFC850 RFC1123 RFC1123Z RFC3339 Kitchen
  Stamp StampMilli StampMicro StampNano`.split(/\s+/);
const TOKENS = [
  '2006 06 January Jan 01 1 Monday Mon 02 _2 2 002 __2 _2006 Month Janet',
  '15 03 3 04 4 05 5 PM pm 05.0 05,000 05.000000000 05.9 05,999 05.999999999',
  '2006 MST -07 -0700 -07:00 -070000 -07:00:00 Z07 Z0700 Z07:00 Z070000 Z07:00:00',
];
const EXACT = ['2006-01-02T15:04:05.999999999Z07:00', 'Monday January _2 2006 3:4:5.000000000pm -0700'];

/** Seeded times and zones for each layout, with the text that Go writes. */
function writtenByGo(layouts, numRuns = 200) {
  const zones = fc.constantFrom('UTC', 'America/St_Johns', 'Europe/Berlin', 'America/Sao_Paulo', 'Asia/Kathmandu');
  const steps = fc.constantFrom(1n, 10n ** 7n, SECOND);
  const samples = fc.sample(fc.tuple(instants(1973, 2400), steps, zones), { seed: 1, numRuns });
  const cases = layouts.flatMap((layout) =>
    samples.map(([instant, step, zone]) => ({ time: floorTo(instant, step), zone, layout })),
  );
  const input = cases.map(({ time, zone, layout }) => `${time / SECOND}\t${time % SECOND}\t${zone}\t${layout}\n`);
  const texts = execFileSync('go', ['run', PROGRAM], { input: input.join(''), encoding: 'utf8' }).split('\n');
  return cases.map((each, i) => ({ ...each, text: texts[i] }));
}

test("Go's constants and tokens are written as Go writes them", (t) => {
  for (const { time, zone, layout, text } of writtenByGo([...NAMES, ...TOKENS])) {
    t.is(compile({ out: layout, zone }).format(time), text);
  }
});

test('what Go writes is read', (t) => {
  for (const { time, layout, text } of writtenByGo(EXACT)) {
    t.is(compile({ in: layout }).parse(text).epochNanoseconds, time, text);
  }
});

test('every token, alone and run together with others, is written as Go writes it', (t) => {
  // `:000` is tsconv's own addition.
  const tokens = listFormats('go').flatMap(({ name }) => (name.includes(':000') ? [] : [name]));
  const unit = fc.oneof(fc.constantFrom(...tokens), fc.constantFrom(...'0179_-.,Za '));
  const layouts = fc.sample(fc.string({ unit, minLength: 1, maxLength: 5 }), { seed: 1, numRuns: 3000 });
  const wrong = writtenByGo(
    [...tokens, ...layouts].map((layout) => `2006 ${layout}`),
    4,
  ).flatMap(({ time, zone, layout, text }) => {
    const ours = compile({ out: `go:${layout}`, zone }).format(time);
    return ours === text ? [] : [`${layout} gives ${ours}, not ${text}`];
  });
  t.deepEqual(wrong, []);
});
