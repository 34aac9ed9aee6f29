import { quote, usageError } from '../../base/errors.js';
import { ENGLISH } from '../locale/locale.js';
import type { Dialect } from './dialect.js';
import { go } from './go.js';
import { java } from './java.js';
import { luxon } from './luxon.js';
import { moment, v } from './moment.js';
import { strftime } from './strftime.js';
import { timeconverter } from './timeconverter.js';

/** The dialects by their prefixes. */
export const DIALECTS: ReadonlyMap<string, Dialect> = new Map(
  Object.entries({ go, strftime, moment, java, luxon, custom: timeconverter, v }),
);

/** The prefix that a dialect's name stands for. */
export function findPrefix(name: string): string | undefined {
  const prefix = name.toLowerCase().replace(/^timeconverter$/, 'custom');
  return DIALECTS.has(prefix) ? prefix : undefined;
}

/** Whether text has the shape of a format's name, so that the digits of `RFC3399` are not taken for Go's hours. */
export function looksLikeName(text: string): boolean {
  return /^[a-z]{3,}[\w-]*( \d{3,})?$/i.test(text);
}

/** The dialect of a layout that has no prefix, or nothing if it shows none. */
export function guessDialect(layout: string, codeChar: string): Dialect | undefined {
  if (layout.includes(codeChar)) return strftime;
  if (/2006|15:?04/.test(layout)) return go;

  const bare = layout.replace(/\[[^\]]*\]|'[^']*'/g, ' ');
  const javaDay = (/(?<![a-z])dd(?!d)/.test(bare) && /MM|LL|HH/.test(bare)) || /MMM d\b|\bd\.? MMM/.test(bare);
  const slip = findSlip(bare, javaDay);
  if (slip) throw usageError(`the layout ${quote(layout)} ${slip}, or start it with moment: or java: if you mean it`);
  if (/YY|DD|Do(?![a-z])/.test(bare)) return moment;
  if (javaDay || /yy|uuuu|EEE|XXX|'T'/.test(bare) || (/HH|MM/.test(bare) && /'.*'/.test(layout))) return java;
  if (/HH|MMM|dddd|h:mm/.test(bare)) return moment;

  if (/(Jan(uary)?|Mon(day)?)(?![a-z])|^(MST|PM|Z07[0:]*)$/.test(layout)) return go;
  if (/\d/.test(bare) && !looksLikeName(layout)) return go;
  return isAllMoment(bare) ? moment : undefined;
}

/** The common mistakes that leave a layout valid and its times wrong. */
function findSlip(bare: string, javaDay: boolean): string | undefined {
  if ((javaDay && /YY/.test(bare) && !/D/.test(bare)) || (/yy/.test(bare) && /(?<!D)DD(?!D)/.test(bare))) {
    return "mixes moment's tokens (YYYY, DD) with Java's (yyyy, dd), which changes their meaning; use one kind";
  }
  if (/[Hh]:MM/.test(bare)) return 'has the month (MM) after the hour; write HH:mm:ss';
  const minutesInDate = /(yy|dd)[-/. ]?mm|mm[-/. ]?(yy|dd)/i.test(bare) && /mm/.test(bare) && !/[HhKk]/.test(bare);
  return minutesInDate ? 'has minutes (mm) in its date; write MM for the month' : undefined;
}

/** A lone word must be one token, or `ms` and `iso` would pass for layouts. */
function isAllMoment(bare: string): boolean {
  if (/^[a-z]+$/i.test(bare)) return /^([LlXx]|..+)$/.test(bare) && moment.spellings().includes(bare);
  const tokens = moment.tokenize(bare, { locale: ENGLISH, codeChar: '%' });
  return !tokens.some((token) => token.kind === 'literal' && /[a-z]/i.test(token.text));
}
