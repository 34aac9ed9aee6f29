import { fileURLToPath } from 'node:url';
import test from 'ava';
import moment from 'moment-timezone';
import { describeZoneSource, zoneNames } from '../../../dist/time/zone/database.js';
import { loadFallbackZone } from '../../../dist/time/zone/fallback.js';
import { periodsBetween } from '../../../dist/time/zone/zone.js';
import { tsconv } from '../../support/cli.js';
import { testZoneFacts } from '../../support/zone-facts.js';

const TZDIR = fileURLToPath(new URL('no-such-folder', import.meta.url));
process.env.TZDIR = TZDIR;

test('with no database the rules come from moment-timezone', (t) => {
  t.is(describeZoneSource(), `tzdata ${moment.tz.dataVersion} from moment-timezone`);
  t.true(zoneNames().includes('Europe/Kyiv'));
});

testZoneFacts(test);

test('every zone and link is unpacked as moment-timezone unpacks it', (t) => {
  for (const name of moment.tz.names()) {
    const { untils, offsets, abbrs } = moment.tz.zone(name);
    const theirs = untils
      .slice(0, -1)
      .map((until, i) => `${until / 1000} ${0 - Math.round(offsets[i] * 60)} ${abbrs[i]}`);
    const periods = periodsBetween(loadFallbackZone(name), -1e11, Date.UTC(2500) / 1000).slice(0, theirs.length);
    t.is(
      periods.map(({ until, offset, abbreviation }) => `${until} ${offset} ${abbreviation}`).join(),
      theirs.join(),
      name,
    );
  }
});

test('past the end of the data, periods still follow each other without holes', (t) => {
  const periods = periodsBetween(loadFallbackZone('America/New_York'), Date.UTC(2490) / 1000, Date.UTC(3400) / 1000);
  t.is(periods.length, 2 * 910 + 1);
  t.true(periods.slice(1).every(({ from, offset }, i) => from === periods[i].until && offset !== periods[i].offset));
});

test('TZ may hold a link', async (t) => {
  for (const [TZ, stdout] of Object.entries({ GMT: '00:00 GMT GMT\n', PRC: '08:00 CST PRC\n' })) {
    t.like(await tsconv(t, ['convert', '0', '-z', 'local', '-o', 'java:HH:mm z VV'], { env: { TZ, TZDIR } }), {
      stdout,
    });
  }
});
