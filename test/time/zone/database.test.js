import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { databaseFolder } from '../../../dist/time/zone/database.js';
import { folderWith, tsconv } from '../../support/cli.js';
import { assertConverts } from '../../support/values.js';
import { testZoneFacts } from '../../support/zone-facts.js';
import { ATLANTIS, zoneFile } from '../../support/zone-file.js';

const withDatabase = existsSync(join(databaseFolder(), 'Europe/Moscow')) ? test : test.skip;

testZoneFacts(withDatabase);

withDatabase('abbreviations that only the database knows', (t) => {
  const rows = [
    ['2019-07-15 12:00 CST', '04:00', { inZone: 'Asia/Shanghai' }],
    ['2012-11-04 12:00 MSK', '08:00'],
    ['2014-10-25 12:00 MSK', '08:00', { inZone: 'Europe/Moscow' }],
    ['2014-10-27 12:00 MSK', '09:00', { inZone: 'Europe/Moscow' }],
  ];
  assertConverts(t, rows, { in: '%F %R %Z', out: '%R', zone: 'UTC' });
});

function ownDatabase(t) {
  const file = zoneFile(ATLANTIS);
  const cwd = folderWith(t, {
    'zones/Ocean/Atlantis': file,
    'zones/Europe/London': file,
    'zones/Ocean/Cut': file.subarray(0, 100),
    'zones/tzdata.zi': '# version 2099z\n',
    Outside: file,
  });
  symlinkSync('../Outside', join(cwd, 'zones/Link'));
  symlinkSync('Ocean/Atlantis', join(cwd, 'zones/Alias'));
  return { cwd, env: { TZDIR: join(cwd, 'zones') } };
}

test('TZDIR is read first, and luxon supplies what it lacks', async (t) => {
  const options = ownDatabase(t);
  const zones = { 'ocean/ATLANTIS': 'ATST', Alias: 'ATST', 'Europe/London': 'ATST', 'Europe/Paris': 'CEST' };
  for (const [zone, name] of Object.entries(zones)) {
    t.like(await tsconv(t, ['convert', '2019-07-01', '-z', zone, '-o', '%R %Z'], options), {
      stdout: `02:00 ${name}\n`,
    });
  }
  t.true((await tsconv(t, ['--version'], options)).stdout.includes(`tzdata 2099z from ${options.env.TZDIR}`));
});

test('a zone name never reaches a file outside the folder', async (t) => {
  const options = ownDatabase(t);
  for (const zone of ['../Outside', 'Ocean/../../Outside', join(options.cwd, 'Outside'), 'Link']) {
    const { code, stderr } = await tsconv(t, ['convert', '0', '-z', zone], options);
    t.is(code, 2, zone);
    t.regex(stderr, /unknown zone/);
  }
});

test('a damaged zone file is named', async (t) => {
  const { code, stderr } = await tsconv(t, ['convert', '0', '-z', 'Ocean/Cut'], ownDatabase(t));
  t.is(code, 2);
  t.regex(stderr, /zone file for Ocean\/Cut is cut off/);
});
