// In text, a layout that is named with --in may match only the start of a stamp.
import test from 'ava';
import { NOW, unmark } from '../../support/marked.js';
import { transform } from '../../support/streams.js';

const D = '2024-03-05';
const T = `${D}T14:30:07Z`;
const DOTTED = '%d.%m.%Y %T';

const READ = [
  [`«${D} 15:30:07 +0100→${T}» a`, 'DateTime', { zone: 'UTC' }],
  [`«${D} 15:30:07 CET→${D}T15:30:07+01:00» a`, 'DateTime'],
  [`«${D} 02:30:07 PM→${T}» a`, 'DateTime'],
  [`«${D} 02:30:07 PM→${T}» a`, 'ISO8601'],
  [`«${D} 09:30:07 AM EST→1709649007» a`, 'DateTime', { out: 'UnixSecs' }],
  [`«${D} 14:30:07:250→${D}T14:30:07.250Z» a`, 'DateTime'],
  [`«${D} 14:30:07→${T}» a`, '%F %H:%M'],
  [`«${D} 14:30:07→${T}» a`, '%F %H'],
  [`«${D} 14:30:07→${T}» a`, 'DateOnly'],
  [`«${D}→${D}T00:00:00Z» a`, '%Y-%m'],
  ['«25/03/2019→2019-03-25T00:00:00Z» a', '%d/%m'],
  ['«Mar  5 14:30:07 2019→2019-03-05T14:30:07Z» a', 'Syslog'],
  ['«Mar  5 14:30:07 CET 2019→2019-03-05T14:30:07+01:00» a', 'Syslog'],
  [`«Tue Mar 5 14:30:07 2024 +0100→${D}T14:30:07+01:00» a`, 'ANSIC'],
  [`«${D}T15:30:07+01:00[Europe/Paris]→${T}» a`, 'RFC3339', { zone: 'UTC' }],
  [`«${D} 15:30:07 +0100 CET→${T}» a`, 'USDateTimeZ', { zone: 'UTC' }],
  [`«${D} 15:30:07 +0100→05.03.2024 14:30:07» a`, 'DateTime', { out: DOTTED, zone: 'UTC' }],
  [`«${D} 15:30:07 +0100→${D} 23:30:07 +0900» a`, 'DateTime', { out: 'same', zone: 'Asia/Tokyo' }],
  [`«${D} 02:30:07 PM→02:30 PM» a`, 'DateTime', { out: '%I:%M %p' }],
  [`«${D} 02:30:07 PM→05.03.2024 14:30:07» a`, 'DateTime', { out: DOTTED, since: `${D} 12:00` }],
  [`DTSTART;TZID=Europe/Berlin:«20240305T153007→${T}»`, '%Y%m%dT%H%M%S', { zone: 'UTC' }],
];

/** The result is only the same wall clock in another order, so what stands beside it is still true. */
const LEFT = [
  [`«${D} 14:30:07→05.03.2024 14:30:07» +0100 a`, 'DateTime', { out: DOTTED }],
  [`«${D} 14:30:07→05.03.2024 14:30:07» IST a`, 'DateTime', { out: DOTTED }],
  [`«${D} 14:30:07→05.03.2024 15:30:07» +0100 a`, 'DateTime', { out: DOTTED, shift: '1h' }],
  [`«${D} 02:30:07→05.03.2024 02:30:07» PM a`, 'DateTime', { out: DOTTED }],
  [`«${D} 02:30:07→05.03.2024 02:30:07» م a`, 'DateTime', { out: DOTTED }],
  [`«${D} 14:30→05.03.2024 14:30»:07 a`, '%F %H:%M', { out: '%d.%m.%Y %H:%M' }],
  ['«Mar  5 14:30:07→05.03. 14:30:07» 2019 a', 'Syslog', { out: '%d.%m. %T' }],
  [`«${D}→05.03.2024» 23:30:07 a`, 'DateOnly', { out: '%d.%m.%Y', zone: 'Asia/Tokyo' }],
  [`${D} «14:30:07→2:30PM» a`, 'TimeOnly', { out: 'Kitchen' }],
  [`«${D}T14:30:07+01:00→${D}T14:30:07+01:00»[Europe/Paris] a`, 'RFC3339'],
  [`«${D} 14:30:07→05.03.2024 14:30:07» +0500 a`, 'DateTime', { out: DOTTED, until: `${D} 10:00Z` }],
];

for (const [kind, rows] of Object.entries({ 'is read': READ, 'is left standing': LEFT })) {
  for (const [sample, format, options] of rows) {
    test(`the rest ${kind}: ${sample} ${format} ${JSON.stringify(options ?? {})}`, async (t) => {
      const { input, output } = unmark(sample);
      const { text, warnings } = await transform(input, { in: format, now: NOW, ...options });
      t.deepEqual([text, warnings], [output, []]);
    });
  }
}
