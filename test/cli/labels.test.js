import test from 'ava';
import { screenLabels } from '../../dist/cli/labels.js';

test('labels on a screen are the shortest that tell the files apart, in a column', (t) => {
  const rows = [
    [
      ['/var/log/nginx/access.log', 'db.log'],
      ['access.log  ', 'db.log      '],
    ],
    [
      ['/srv/web/app.log', '/srv/api/app.log'],
      ['web/app.log  ', 'api/app.log  '],
    ],
    [
      ['/srv/a/var/log/app', '/srv/b/var/log/app'],
      ['a/app  ', 'b/app  '],
    ],
    [
      ['checkout-service-7d9f8b6c5d-x2x4z.log', 'a\x1b'],
      ['checkout-ser…d-x2x4z.log  ', `${'a\\x1b'.padEnd(24)}  `],
    ],
    [
      ['日本.log', 'a'],
      ['日本.log  ', 'a         '],
    ],
  ];
  for (const [names, labels] of rows) t.deepEqual(screenLabels(names, false), labels);
});

test('each file has a colour', (t) => {
  t.deepEqual(screenLabels(['a', 'bc'], true), ['\x1b[33ma\x1b[39m   ', '\x1b[35mbc\x1b[39m  ']);
});
