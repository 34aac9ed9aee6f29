import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { parseZoneFile } from '../../../dist/time/zone/tzif.js';
import { WallClock } from '../../../dist/time/zone/wall-clock.js';
import { holds } from '../../support/property.js';
import { unlessRefused } from '../../support/values.js';
import { ATLANTIS, zoneFile } from '../../support/zone-file.js';

const nameAt = (zone, iso) => zone.periodAt(Date.parse(iso) / 1000).abbreviation;

test('the first type, the changes, and then the footer', (t) => {
  const zone = parseZoneFile('Atlantis', zoneFile(ATLANTIS));
  const times = ['1969-12-31T23:59:59Z', '1970-01-01', '2000-07-01', '2001-07-01', '9000-01-01', '9000-07-01'];
  t.deepEqual(
    times.map((time) => nameAt(zone, time)),
    ['LMT', 'ATT', 'ATT', 'ATST', 'ATT', 'ATST'],
  );
});

test('a file of version 1 keeps its last type for ever', (t) => {
  t.is(nameAt(parseZoneFile('Atlantis', zoneFile({ ...ATLANTIS, version: 1 })), '2030-07-01'), 'ATT');
});

test('unsound files are refused', (t) => {
  const faults = [
    { changes: [[0, 2]] },
    { changes: ATLANTIS.changes.toReversed() },
    { types: [[200_000, 'FAR']], changes: [] },
    { types: [[0, '\x1b[2J']], changes: [] },
    { footer: 'not a rule' },
  ];
  for (const fault of faults) {
    t.throws(() => parseZoneFile('Atlantis', zoneFile({ ...ATLANTIS, ...fault })), { code: 'BAD_INPUT' });
  }
});

test('a mutated file is refused, or answers for every time', (t) => {
  const sound = zoneFile(ATLANTIS);
  const position = fc.noBias(fc.nat(sound.length - 1));
  const edits = fc.array(fc.tuple(position, fc.nat(255)), { maxLength: 4 });
  const length = fc.option(position, { freq: 2, nil: undefined });
  const times = fc.oneof(fc.integer(), fc.integer({ min: -6e10, max: 25e10 }));
  const check = (changes, end, seconds) => {
    const file = Buffer.from(sound);
    for (const [at, byte] of changes) file[at] = byte;
    const zone = unlessRefused(() => parseZoneFile('Atlantis', file.subarray(0, end)));
    if (!zone) return;
    const { from, until } = zone.periodAt(seconds);
    assert.ok(from <= seconds && seconds < until);
    assert.ok(Number.isInteger(new WallClock('auto').offsetAt(zone, seconds, true)));
  };
  return holds(t, [edits, length, times], check, 1000);
});
