import { assertConverts, assertRefuses } from './values.js';

/** Declares the tests that every source of zone rules must pass. They hold in any tzdata since 2020. */
export function testZoneFacts(test) {
  test('offsets and abbreviations', (t) => {
    const row = (zone, utc, expected) => [`${utc}Z`, expected, { zone }];
    assertConverts(
      t,
      [
        row('Europe/Berlin', '2019-01-15T12:00', '13:00 +0100 CET'),
        row('Europe/Berlin', '2019-07-15T12:00', '14:00 +0200 CEST'),
        row('Europe/London', '2019-07-15T12:00', '13:00 +0100 BST'),
        row('Europe/Dublin', '2019-07-15T12:00', '13:00 +0100 IST'),
        row('America/New_York', '2019-03-10T06:59:59', '01:59 -0500 EST'),
        row('America/New_York', '2019-03-10T07:00:00', '03:00 -0400 EDT'),
        row('America/New_York', '2006-03-20T12:00', '07:00 -0500 EST'),
        row('America/St_Johns', '2019-01-15T12:00', '08:30 -0330 NST'),
        row('America/Sao_Paulo', '2019-07-15T12:00', '09:00 -0300 -03'),
        row('Asia/Kolkata', '2019-01-15T12:00', '17:30 +0530 IST'),
        row('Asia/Tokyo', '2019-01-15T12:00', '21:00 +0900 JST'),
        row('Australia/Sydney', '2019-01-15T12:00', '23:00 +1100 AEDT'),
        row('Asia/Shanghai', '2019-01-15T12:00', '20:00 +0800 CST'),
        row('PRC', '2019-01-15T12:00', '20:00 +0800 CST'),
        row('us/pacific', '2019-01-15T12:00', '04:00 -0800 PST'),
        row('Etc/GMT', '2019-01-15T12:00', '12:00 +0000 GMT'),
        row('Europe/Berlin', '2500-03-28T00:59:59', '01:59 +0100 CET'),
        row('Europe/Berlin', '2500-03-28T01:00:00', '03:00 +0200 CEST'),
        row('Australia/Sydney', '9999-01-15T12:00', '23:00 +1100 AEDT'),
        row('Australia/Sydney', '9999-07-15T12:00', '22:00 +1000 AEST'),
        row('Africa/Monrovia', '1960-01-15T12:00', '11:16 -0044 MMT'),
        row('Etc/GMT+5', '2019-01-15T12:00', '07:00 -0500 -05'),
      ],
      { out: '%R %z %Z' },
    );
  });

  test('a name in any letter case', (t) => {
    assertConverts(t, [['0', '1969-12-31 19:00 America/New_York']], {
      zone: 'aMeRiCa/new_york',
      out: 'yyyy-MM-dd HH:mm VV',
    });
  });

  test('skipped and repeated hours under each policy', (t) => {
    const [skipped, repeated] = ['2019-03-10 02:30:00', '2019-11-03 01:30:00'];
    const inZone = 'America/New_York';
    const rows = [
      [skipped, '2019-03-10T03:30:00-04:00'],
      [skipped, '2019-03-10T01:30:00-05:00', { dst: 'earlier' }],
      [skipped, '2019-03-10T03:30:00-04:00', { dst: 'later' }],
      [repeated, '2019-11-03T01:30:00-04:00'],
      [repeated, '2019-11-03T01:30:00-04:00', { dst: 'earlier' }],
      [repeated, '2019-11-03T01:30:00-05:00', { dst: 'later' }],
      ['2019-11-03 02:00:00', '2019-11-03T02:00:00-05:00', { dst: 'reject' }],
      ['2019-10-06 02:15:00', '2019-10-06T02:45:00+11:00', { inZone: 'Australia/Lord_Howe' }],
      ['2011-12-30 12:00:00', '2011-12-31T12:00:00+14:00', { inZone: 'Pacific/Apia' }],
      ['2018-11-04', '2018-11-04T01:00:00-02:00', { inZone: 'America/Sao_Paulo', dst: 'reject' }],
    ];
    assertConverts(t, rows, { inZone });
    const refused = [
      [skipped, /skipped this time/],
      [repeated, /repeated this time/],
    ];
    assertRefuses(t, 'BAD_VALUE', refused, { inZone, dst: 'reject' });
  });

  test('an abbreviation means what it does in the input zone', (t) => {
    const rows = [
      ['2019-07-15 12:00 IST', '06:30', { inZone: 'Asia/Kolkata' }],
      ['2019-07-15 12:00 IST', '11:00', { inZone: 'Europe/Dublin' }],
      ['2019-11-03 01:30 EDT', '05:30', { inZone: 'America/New_York' }],
      ['2019-11-03 01:30 EST', '06:30', { inZone: 'America/New_York' }],
      ['2019-07-15 12:00 ET', '16:00', { inZone: 'America/New_York' }],
      ['2019-07-15 12:00 CST', '04:00', { inZone: 'Asia/Shanghai' }],
      ['2012-11-04 12:00 MSK', '08:00'],
      ['2014-10-25 12:00 MSK', '08:00', { inZone: 'Europe/Moscow' }],
      ['2014-10-27 12:00 MSK', '09:00', { inZone: 'Europe/Moscow' }],
      ['2019-07-15 12:00 JST', '03:00', { inZone: 'America/New_York' }],
    ];
    assertConverts(t, rows, { in: '%F %R %Z', out: '%R', zone: 'UTC' });
  });

  test('unknown names', (t) => {
    assertRefuses(t, 'USAGE', [
      ['0', /did you mean Europe\/Berlin\?/, { zone: 'Europe/Berln' }],
      ['0', /did you mean Asia\/Tokyo\?/, { zone: 'tokyo' }],
      ['0', /abbreviation \(usually \+01:00\)/, { zone: 'BST' }],
      ['0', /abbreviation; did you mean Asia\/Kolkata or Europe\/Dublin or Asia\/Jerusalem\?/, { inZone: 'IST' }],
      ['0', /did you mean America\/Los_Angeles\?/, { zone: 'PST' }],
      ['0', /did you mean America\/New_York\?/, { zone: 'edt' }],
      ['0', /did you mean America\/Los_Angeles\?/, { zone: 'Pacific Standard Time' }],
      ['0', /did you mean America\/New_York\?/, { zone: 'eastern' }],
      ['0', /did you mean Asia\/Tokyo\?/, { zone: 'Japan Standard Time' }],
      ['0', /unknown zone/, { zone: 'Europe' }],
      ['0', /unknown zone/, { zone: '' }],
    ]);
  });
}
