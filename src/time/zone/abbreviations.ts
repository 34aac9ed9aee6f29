import { DAY, HOUR } from '../calendar.js';
import { longNameOf } from './long-names.js';
import { fixedZone, type Period, periodsBetween, type Zone } from './zone.js';

/** Abbreviations with one common meaning, by their hours east of UTC. */
const COMMON_NAMES: [number, string][] = [
  [-10, 'HST'],
  [-9, 'AKST HDT'],
  [-8, 'PST AKDT'],
  [-7, 'MST PDT'],
  [-6, 'CST MDT'],
  [-5, 'EST CDT'],
  [-4, 'EDT'],
  [-3.5, 'NST'],
  [-3, 'ADT BRT'],
  [-2.5, 'NDT'],
  [-2, 'BRST'],
  [0, 'UTC UT GMT WET'],
  [1, 'CET MET MEZ WEST WEDT BST WAT'],
  [2, 'CEST CEDT MEST MESZ EET SAST CAT'],
  [3, 'EEST EEDT MSK EAT IDT TRT'],
  [4, 'MSD'],
  [5, 'PKT'],
  [5.75, 'NPT'],
  [7, 'WIB ICT'],
  [8, 'HKT SGT MYT PHT AWST WITA'],
  [9, 'JST KST WIT AWDT'],
  [9.5, 'ACST'],
  [10, 'AEST CHST'],
  [10.5, 'ACDT'],
  [11, 'AEDT'],
  [12, 'NZST'],
  [13, 'NZDT'],
];

const COMMON = new Map(
  COMMON_NAMES.flatMap(([hours, names]) => names.split(' ').map((name) => [name, hours * HOUR] as const)),
);

/** Known to name zones, but with several meanings or a shifting one. Only `--in-zone` can explain them. */
const UNCLEAR = new Set(
  `IST AST SST GST AMT AMST ECT ART CLT CLST COT PET VET UYT PYT PYST BOT IRST IRDT AFT BDT MMT UZT AZT AZOT AZOST
   FJT PGT CHAST CHADT LHST LHDT HAST HADT WGT WGST YEKT OMST NOVT KRAT IRKT YAKT VLAT MAGT SAMT ALMT LMT
   WAST AZST WST NFT MUT SCT MVT BTT BNT TJT TMT KGT AQTT PETT ANAT SAKT ACWST
   ET CT MT PT AET`.split(/\s+/),
);

/** Whether an upper-case word is known to name a zone, unlike `INFO` or `GET`. */
export function isAbbreviation(word: string): boolean {
  return COMMON.has(word) || UNCLEAR.has(word);
}

export function commonOffset(abbreviation: string): number | undefined {
  return COMMON.get(abbreviation);
}

const MONTH = 31 * DAY;
const YEAR = 366 * DAY;

/**
 * The zone that an upper-case abbreviation or a spelt-out name stands for within a month of a wall-clock time: what it
 * means in `home` around then, else its common meaning, else what it has meant in `home` within living memory.
 */
export function zoneOfAbbreviation(abbreviation: string, home: Zone, wall: number): Zone | undefined {
  const nameOf = (period: Period): string | undefined =>
    abbreviation.includes(' ') ? longNameOf(home, period, wall) : period.abbreviation.toUpperCase();
  const periodsNamed = (name: string, reach: number): Period[] =>
    periodsBetween(home, wall - reach, wall + reach).filter((period) => nameOf(period) === name);
  const distance = ({ from, until }: Period): number => Math.max(from - wall, wall - until, 0);
  const nearest = (reach: number): Zone | undefined => {
    const [period] = periodsNamed(abbreviation, reach).sort((a, b) => distance(a) - distance(b));
    return period && fixedZone(period.offset, period.abbreviation);
  };

  // Moscow kept the name MSK when it moved its clocks in 2014. Near such a change only the zone's rules can tell.
  if (new Set(periodsNamed(abbreviation, MONTH).map(({ offset }) => offset)).size > 1) return home;
  const current = nearest(YEAR);
  if (current) return current;
  const offset = COMMON.get(abbreviation);
  if (offset !== undefined) return fixedZone(offset, abbreviation);
  // `ET` is whichever of EST and EDT is in force, so it stands for the whole zone.
  if (periodsNamed(abbreviation.replace(/T$/, 'ST'), YEAR).length > 0) return home;
  return nearest(100 * YEAR);
}
