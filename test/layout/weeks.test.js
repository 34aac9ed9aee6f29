import test from 'ava';
import { assertConverts } from '../support/values.js';

// Every Node is made to answer as Node 24 does, whose week information has no `minimalDays`.
const { prototype } = Intl.Locale;
const weekInfo = prototype.getWeekInfo ?? Object.getOwnPropertyDescriptor(prototype, 'weekInfo').get;
prototype.getWeekInfo = function () {
  const { firstDay, weekend } = weekInfo.call(this);
  return { firstDay, weekend };
};

test('weeks follow the region, though Intl does not say which week is the first', (t) => {
  // 1 January 2021 was a Friday.
  const weeks = {
    de: '2020 53',
    'en-GB': '2020 53',
    'pt-PT': '2020 53',
    'pt-BR': '2021 1',
    ja: '2021 1',
    'en-AU': '2021 1',
  };
  for (const [locale, week] of Object.entries(weeks))
    assertConverts(t, [['2021-01-01', week, { locale, out: 'moment:gggg w' }]]);
});
