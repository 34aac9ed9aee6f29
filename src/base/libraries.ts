// Libraries that most runs never need. Each loads on first use, which keeps start-up short.
import { createRequire } from 'node:module';

const load = createRequire(import.meta.url);

export const luxon = (): typeof import('luxon') => load('luxon');
export const iconv = (): typeof import('iconv-lite') => load('iconv-lite');
export const csvParse = (): typeof import('csv-parse/sync') => load('csv-parse/sync');
export const csvStringify = (): typeof import('csv-stringify/sync') => load('csv-stringify/sync');
export const yaml = (): typeof import('yaml') => load('yaml');
export const cliProgress = (): typeof import('cli-progress') => load('cli-progress');
export const levenshtein = (): typeof import('fastest-levenshtein') => load('fastest-levenshtein');
export const tty = (): typeof import('node:tty') => load('node:tty');
export const v8 = (): typeof import('node:v8') => load('node:v8');
