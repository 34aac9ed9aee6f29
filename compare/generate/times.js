// When things happen: zones, and series of times around the moments at which calendars and clocks are awkward.
import { DateTime } from 'luxon';
import { lookup, repeat } from './dice.js';

const [SECOND, MINUTE] = [1000, 60_000];
export const [HOUR, DAY] = [3_600_000, 86_400_000];

/** With their abbreviations in winter and in summer. */
export const ZONES = lookup`UTC=UTC  Europe/Berlin=CET,CEST  Europe/London=GMT,BST  America/New_York=EST,EDT
  America/Los_Angeles=PST,PDT  America/Sao_Paulo=-03,-02  Asia/Kolkata=IST  Asia/Shanghai=CST  Asia/Tokyo=JST
  Australia/Sydney=AEST,AEDT`;

export const anyZone = (dice) => dice.pick(Object.keys(ZONES));

/** The hour in which the offset changes within six months of a time; if it does not, the end of those months. */
function clockChange(from) {
  const offsetAfter = (hours) => from.zone.offset(from.toMillis() + hours * HOUR);
  let [low, high] = [0, 183 * 24];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (offsetAfter(middle) === from.offset) low = middle;
    else high = middle;
  }
  return from.plus({ hours: high });
}

function landmark(dice, zone) {
  const year = dice.chance(85) ? 2015 + dice.below(12) : dice.pick([1850, 1890, 1965, 1995, 2030]) + dice.below(10);
  const newYear = DateTime.fromObject({ year }, { zone });
  return dice.pick([
    () => newYear,
    () => newYear.set({ month: 3 }),
    () => clockChange(newYear.set({ month: dice.pick([1, 7]) })),
    () => newYear.plus({ days: dice.below(365) }),
    () => newYear.plus({ seconds: dice.below(365 * 86_400) }),
    () => newYear.plus({ seconds: dice.below(365 * 86_400) }),
  ])();
}

/** Milliseconds that pass a landmark about halfway: mostly in order, sometimes with late ones or in no order. */
export function timeline(dice, zone, count) {
  const step = dice.pick([SECOND, 20 * SECOND, 5 * MINUTE, HOUR, count < 500 ? 9 * DAY : HOUR]);
  const latePercent = dice.pick([0, 0, 0, 10]);
  let time = landmark(dice, zone).toMillis() - (count * step) / 2;
  const times = repeat(count, () => {
    time += dice.below(2 * step);
    return dice.chance(latePercent) ? time - 3 * step : time;
  });
  return dice.chance(8) ? dice.shuffle(times) : times;
}
