import { fileURLToPath } from 'node:url';
import test from 'ava';
import { describeZoneSource } from '../../../dist/time/zone/database.js';
import { testZoneFacts } from '../../support/zone-facts.js';

process.env.TZDIR = fileURLToPath(new URL('no-such-folder', import.meta.url));

test('with no database the rules come from luxon', (t) => {
  t.regex(describeZoneSource(), /from Node, through luxon$/);
});

testZoneFacts(test);
