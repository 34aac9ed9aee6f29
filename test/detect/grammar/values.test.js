import test from 'ava';
import { convert } from 'tsconv';
import { NOW } from '../../support/marked.js';

const READINGS = {
  '2024-03-05T00:00:00Z': [
    '5 mar 24',
    "5 Mar '24",
    '5Mar24',
    '5th March 2024',
    '5th of March, 2024',
    'March the 5th 2024',
    'March 5,2024',
    'Tues, March 5, 2024',
    '2024 March 5',
    '2024年3月5日',
    '3月5日',
    '5.3.2024',
    '5. 3. 2024.',
    '20240305',
  ],
  '2024-03-05T14:30:00Z': [
    'March 5th, 2024 at 2:30pm',
    'March 5th, 2024 2.30 p.m.',
    '5 March 2024 14h30',
    '5.3.2024 14:30 Uhr',
    '2:30 PM 5.3.2024',
    '2024年03月05日 星期二 下午2:30',
    '2024년 3월 5일 화요일 오후 2:30',
    '202403051430',
  ],
  '2024-03-05T14:30:07Z': ['20240305143007', '20240305:143007', '1709649007', '2024:03:05 14:30:07'],
  '2024-03-05T14:30:07.250Z': ['20240305143007250', '1709649007250'],
  '2024-03-05T14:30:07-05:00': ['2024-03-05 14:30:07 est', '2024-03-05 14:30:07 -5', '2024-03-05 14:30:07 (UTC-5)'],
  '2024-03-01T00:00:00Z': ['March 2024', 'Mar-2024', '2024年3月'],
  '2024-03-03T00:00:00Z': ['03/03/2024'],
  '1999-12-31T00:00:00Z': ['31/12/99', '12/31/99', '99/12/31'],
};

for (const [expected, values] of Object.entries(READINGS)) {
  for (const value of values) test(value, (t) => t.is(convert(value, { now: NOW }), expected));
}

const REFUSALS = {
  '03/04/2024': 'AMBIGUOUS_DATE',
  '25/03/24': 'AMBIGUOUS_DATE',
  'Mar-24': 'BAD_VALUE',
  '31/31/2024': 'BAD_VALUE',
  令和6年3月5日: 'BAD_VALUE',
};

for (const [value, code] of Object.entries(REFUSALS)) {
  test(`${value} is refused`, (t) => void t.throws(() => convert(value, { now: NOW }), { code }));
}
