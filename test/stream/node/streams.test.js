// What the three streams have in common, and what is `createTransform`'s own.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { PassThrough, Readable, Transform, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import test from 'ava';
import * as library from 'tsconv';
import { transform } from '../../support/streams.js';
import { EPOCH, ISO } from '../../support/tables.js';

const { createRecordStream, createRowTransform, createTransform, TsconvError } = library;
const BAD = '2024-02-30T10:00:00Z';

/** For each stream: how to make one, the chunk for a stamp, and the results in what it gives. */
const STREAMS = {
  createTransform: [createTransform, (stamp) => `${stamp}\n`, (chunk) => `${chunk}`.split('\n').slice(0, -1)],
  createRecordStream: [createRecordStream, (stamp) => `${stamp}\n`, ({ stamps }) => [stamps[0]?.converted]],
  createRowTransform: [(options) => createRowTransform({ column: 't', ...options }), (t) => ({ t }), ({ t }) => [t]],
};

const READERS = {
  'for await': async (stream, take) => {
    for await (const chunk of stream) take(chunk);
  },
  'a slow writable': (stream, take) => {
    const write = (chunk, _, done) => setImmediate(take(chunk)).then(() => done());
    return pipeline(stream, new Writable({ objectMode: true, highWaterMark: 1, write }));
  },
  'a data listener': (stream, take) => once(stream.on('data', take), 'end'),
};

for (const [name, [create, chunkOf, resultsIn]] of Object.entries(STREAMS)) {
  const make = (options) => create({ out: 'UnixSecs', ...options });

  test(`${name} checks its options at once`, (t) => {
    t.true(make() instanceof Transform);
    t.throws(() => make({ zone: 'Mars/Olympus' }), { instanceOf: TsconvError, code: 'USAGE' });
    t.throws(() => make({ onErorr: 'keep' }), { code: 'USAGE', message: /"onErorr".*onError/ });
    t.throws(() => make({ in: 5 }), { code: 'USAGE', message: /option in must be/ });
  });

  test(`${name} stops taking input while nobody reads`, async (t) => {
    const total = 50_000;
    let taken = 0;
    const chunks = function* () {
      for (; taken < total; taken++) yield chunkOf(ISO);
    };
    const stream = Readable.from(chunks()).pipe(make({ in: 'RFC3339' }));
    for (let turn = 0; turn < 20; turn++) await setImmediate();
    t.true(taken > 0 && taken < total / 4, `${taken} taken`);
    const stalled = taken;
    for await (const _ of stream) if (taken > stalled) break;
    t.true(taken > stalled);
  });

  test(`${name} gives a live record without waiting for the next`, async (t) => {
    const stream = make();
    stream.write(chunkOf(ISO));
    t.deepEqual(resultsIn((await once(stream, 'data'))[0]), [EPOCH]);
    stream.destroy();
  });

  test(`${name} warns and counts`, async (t) => {
    const stream = make({ until: '2025-01-01' });
    const warnings = [];
    stream.on('warning', (warning) => warnings.push(warning));
    const stamps = [ISO, ...Array(12).fill(BAD), '2030-01-01T00:00:00Z'];
    await Readable.from(stamps.map(chunkOf)).pipe(stream).toArray();
    const header = create === createTransform || create === createRecordStream ? 0 : 1;
    t.is(warnings.length, 12);
    t.like(warnings[0], { code: 'BAD_VALUE', lineNumber: 2 + header, value: BAD });
    t.deepEqual(stream.stats, { lines: 14 + header, converted: 1, bad: 12, outside: 1, dropped: 1, dstDecided: 0 });
  });

  for (const [reader, read] of Object.entries(READERS)) {
    test(`${name} fails only after ${reader} has had the records before`, async (t) => {
      const stream = make({ in: 'RFC3339', onError: 'fail' });
      for (const stamp of [...Array(40).fill(ISO), BAD, ISO]) stream.write(chunkOf(stamp));
      const results = [];
      const reading = read(stream, (chunk) => results.push(...resultsIn(chunk)));
      await t.throwsAsync(reading, { instanceOf: TsconvError, code: 'BAD_VALUE' });
      t.deepEqual(results, Array(40).fill(EPOCH));
    });
  }

  test(`${name} fails even if nobody reads`, async (t) => {
    const stream = make({ in: 'RFC3339', onError: 'fail' });
    for (const stamp of [ISO, BAD]) stream.write(chunkOf(stamp));
    t.is((await once(stream, 'error'))[0].code, 'BAD_VALUE');
  });
}

test('strings may be cut inside a character, and mixed with buffers', async (t) => {
  const chunks = ['\ud83d', '\ude00 17096', new Uint8Array(Buffer.from('49007')), '', ' é\n'];
  t.is((await transform(chunks, { in: 'UnixSecs' })).text, `😀 ${ISO} é\n`);
});

test('a string may come in another encoding', async (t) => {
  const stream = createTransform({ in: 'UnixSecs' }).end(Buffer.from(EPOCH).toString('hex'), 'hex');
  t.is((await stream.toArray()).join(''), ISO);
});

test('streams that feed each other keep their bytes apart', async (t) => {
  const lines = (stamp) => Array.from({ length: 20_000 }, (_, i) => `${stamp} line ${i}\n`).join('');
  const input = Buffer.from(lines(EPOCH));
  const output = new PassThrough();
  const there = createTransform({ in: 'UnixSecs' });
  const back = createTransform({ out: 'UnixMilli' });
  const [pieces] = await Promise.all([output.toArray(), pipeline(Readable.from([input]), there, back, output)]);
  t.true(pieces.join('') === lines(`${EPOCH}000`));
  t.true(`${input}` === lines(EPOCH));
});

test('one warning counts the stamps that --dst auto decided', async (t) => {
  const { warnings, stats } = await transform('2024-03-10 02:30:00\n'.repeat(2), { inZone: 'America/New_York' });
  t.deepEqual(
    warnings.map(({ code }) => code),
    ['DST_DECIDED'],
  );
  t.is(stats.dstDecided, 2);
});

test('require gives what import gives', (t) => {
  t.deepEqual({ ...createRequire(import.meta.url)('tsconv') }, { ...library });
});
