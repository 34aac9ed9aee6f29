import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { Block, NO_MORE } from '../../dist/bytes/block.js';
import { scalarKernel, vectorKernel } from '../../dist/bytes/kernel.js';
import { PatternSet } from '../../dist/bytes/patterns.js';
import { tsconv } from '../support/cli.js';
import { holds } from '../support/property.js';

const byte = fc.oneof(fc.constantFrom(...Buffer.from('01:\n"T')), fc.nat(255));
const input = fc.array(byte, { maxLength: 300, size: 'max' }).map((bytes) => Buffer.from(bytes));

function pattern(farthest) {
  const probe = fc.record({ offset: fc.nat(farthest), value: byte, mask: fc.constantFrom(0xff, 0xf0, 0xdf, 0x80) });
  return fc.array(probe, { minLength: 1, maxLength: 4 }).map(([first, ...rest]) => [{ ...first, offset: 0 }, ...rest]);
}

const positions = ({ start, end }, test) => [
  ...Array.from({ length: end - start }, (_, i) => start + i).filter(test),
  NO_MORE,
];

for (const [name, kernel] of Object.entries({ vector: vectorKernel, scalar: scalarKernel })) {
  const block = new Block(kernel);

  test.serial(`the ${name} kernel finds bytes`, (t) =>
    holds(t, [input, byte, byte, byte], (bytes, ...wanted) => {
      block.load(bytes);
      const expected = positions(block, (at) => wanted.includes(block.bytes[at]));
      assert.deepEqual([...block.findBytes(block.start, ...wanted)], expected);
    }),
  );

  for (const farthest of [3, 32]) {
    test.serial(`the ${name} kernel finds patterns that reach ${farthest} bytes`, (t) =>
      holds(t, [input, fc.array(pattern(farthest), { minLength: 1, maxLength: 9 })], (bytes, patterns) => {
        block.load(bytes);
        const passes = (at) => (probe) => ((block.bytes[at + probe.offset] ^ probe.value) & probe.mask) === 0;
        const expected = positions(block, (at) => patterns.some((probes) => probes.every(passes(at))));
        assert.deepEqual([...block.findPatterns(new PatternSet(patterns))], expected);
      }),
    );
  }

  test.serial(`the ${name} kernel makes the edits and copies the rest`, (t) =>
    holds(t, [fc.array(fc.tuple(input, input, input), { maxLength: 6 }), input], (parts, tail) => {
      block.load(Buffer.concat(parts.flatMap((part) => part.slice(0, 2))), tail);
      let at = block.start;
      for (const [kept, old, text] of parts) {
        at += kept.length + old.length;
        block.edits.remove(at - old.length, at);
        block.edits.insert(at, text);
      }
      assert.deepEqual(
        block.splice(block.end),
        Buffer.concat([...parts.flatMap(([kept, , text]) => [kept, text]), tail]),
      );
    }),
  );

  test.serial(`the ${name} kernel grows for a large input and for a large output`, (t) => {
    const large = Buffer.alloc(5 << 20, 'x');
    block.load(large, Buffer.from('\n'));
    t.deepEqual([...block.findBytes(block.start, 10, 10)], [block.end - 1, NO_MORE]);
    for (let i = 0; i < 8; i++) block.edits.insert(block.start, large);
    t.true(block.splice(block.end - 1).equals(Buffer.alloc(45 << 20, 'x')));
  });

  test.serial(`the ${name} kernel makes more edits than its list has room for`, (t) => {
    const count = 200_000;
    const text = Buffer.from('y');
    block.load(Buffer.alloc(count, 'x'));
    for (let at = block.start; at < block.end; at++) block.edits.insert(at, text);
    t.true(block.splice(block.end).equals(Buffer.alloc(2 * count, 'yx')));
  });
}

for (const flag of ['--jitless', '--disallow-code-generation-from-strings']) {
  test(`the command works under node ${flag}`, async (t) => {
    const input = 'at Fri Mar 15 14:30:00 2024 up\n'.repeat(500);
    const { stdout, code } = await tsconv(t, ['-o', 'RFC3339'], { input, node: [flag] });
    t.is(stdout, 'at 2024-03-15T14:30:00Z up\n'.repeat(500));
    t.is(code, 0);
  });
}
