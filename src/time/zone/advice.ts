// What to tell someone who gave a zone that does not exist.
import { didYouMean } from '../../base/suggest.js';
import { commonOffset, isAbbreviation } from './abbreviations.js';
import { zoneNames } from './database.js';
import { shortenZoneName } from './long-names.js';
import { offsetText } from './zone.js';

/** The zones that people mean by an abbreviation. Where one has several meanings, the likeliest comes first. */
const ABBREVIATIONS: Readonly<Record<string, string>> = {
  'America/Los_Angeles': 'PST PDT PT',
  'America/Denver': 'MDT MT',
  'America/Chicago': 'CST CDT CT',
  'America/New_York': 'EDT ET',
  'America/Anchorage': 'AKST AKDT',
  'America/Adak': 'HDT HAST HADT',
  'America/Halifax': 'AST ADT',
  'America/St_Johns': 'NST NDT',
  'America/Sao_Paulo': 'BRT BRST',
  'America/Argentina/Buenos_Aires': 'ART',
  'America/Santiago': 'CLT CLST',
  'America/Bogota': 'COT',
  'America/Lima': 'PET',
  'Europe/London': 'BST',
  'Europe/Lisbon': 'WEST WEDT',
  'Europe/Berlin': 'CEST CEDT MEST MEZ MESZ',
  'Europe/Athens': 'EEST EEDT',
  'Europe/Moscow': 'MSK MSD',
  'Europe/Istanbul': 'TRT',
  'Africa/Lagos': 'WAT',
  'Africa/Maputo': 'CAT',
  'Africa/Nairobi': 'EAT',
  'Africa/Johannesburg': 'SAST',
  'Asia/Kolkata': 'IST',
  'Europe/Dublin': 'IST',
  'Asia/Jerusalem': 'IST IDT',
  'Asia/Riyadh': 'AST',
  'Asia/Dubai': 'GST',
  'Asia/Tehran': 'IRST IRDT',
  'Asia/Karachi': 'PKT',
  'Asia/Kathmandu': 'NPT',
  'Asia/Bangkok': 'ICT',
  'Asia/Jakarta': 'WIB',
  'Asia/Makassar': 'WITA',
  'Asia/Jayapura': 'WIT',
  'Asia/Shanghai': 'CST',
  'Asia/Hong_Kong': 'HKT',
  'Asia/Singapore': 'SGT',
  'Asia/Kuala_Lumpur': 'MYT',
  'Asia/Manila': 'PHT',
  'Asia/Tokyo': 'JST',
  'Asia/Seoul': 'KST',
  'Australia/Perth': 'AWST AWDT',
  'Australia/Adelaide': 'ACST ACDT',
  'Australia/Sydney': 'AEST AEDT AET',
  'Pacific/Guam': 'CHST',
  'Pacific/Auckland': 'NZST NZDT',
};

export function zonesUsing(abbreviation: string): string[] {
  return Object.keys(ABBREVIATIONS).filter((zone) => ABBREVIATIONS[zone].split(' ').includes(abbreviation));
}

const GENERAL = 'use a name such as Europe/Berlin, an offset such as -05:00, UTC or local';

/** What follows "unknown zone" in a message. */
export function adviceOnZone(name: string): string {
  const word = name.toUpperCase();
  if (isAbbreviation(word)) {
    const offset = commonOffset(word);
    const zones = zonesUsing(word);
    const remedy = zones.length > 0 ? `; did you mean ${zones.join(' or ')}?` : `, so ${GENERAL}`;
    return `; it is an abbreviation${offset === undefined ? '' : ` (usually ${offsetText(offset)})`}${remedy}`;
  }
  // `Pacific` and `Pacific Standard Time` are spelt out in full.
  const spelt = name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase()).replace(/( Time)?$/, ' Time');
  const short = shortenZoneName(spelt.replace(/ (Standard|Daylight|Summer)/, '')) ?? shortenZoneName(spelt) ?? '';
  const meant = short.includes('/') ? short : zonesUsing(short)[0];
  return meant ? `; did you mean ${meant}?` : didYouMean(name, zoneNames()) || `; ${GENERAL}`;
}
