import { DAY, daysFromCivil } from './calendar.js';

const GPS_EPOCH = daysFromCivil(1980, 1, 6) * DAY;

/** The midnights that a leap second came just before, since the GPS epoch. The IERS announces them in Bulletin C. */
const AFTER_LEAPS = [
  ...[1981, 1982, 1983, 1985, 1992, 1993, 1994, 1997, 2012, 2015].map((year) => daysFromCivil(year, 7, 1)),
  ...[1988, 1990, 1991, 1996, 1999, 2006, 2009, 2017].map((year) => daysFromCivil(year, 1, 1)),
]
  .map((days) => days * DAY)
  .sort((a, b) => a - b);

export function gpsFromUnix(seconds: number): number {
  let leaps = AFTER_LEAPS.length;
  while (leaps > 0 && seconds < AFTER_LEAPS[leaps - 1]) leaps--;
  return seconds - GPS_EPOCH + leaps;
}

/** Unix time has no name for a leap second itself; like `23:59:60`, it rolls over to midnight. */
export function unixFromGps(seconds: number): number {
  let leaps = AFTER_LEAPS.length;
  while (leaps > 0 && seconds + GPS_EPOCH - leaps < AFTER_LEAPS[leaps - 1]) leaps--;
  return seconds + GPS_EPOCH - leaps;
}
