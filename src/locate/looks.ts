// Quick tests of what a text looks like, for when it is not known yet what may be read. No stamp is converted by them.
import { OFFSET_IN_HEADING } from '../time/zone/in-record.js';

const OFFSETS = new RegExp(OFFSET_IN_HEADING, 'gi');
const NUMBER = /^\s*[-+]?\d[\d.,]*\s*$/;
const CLOCK_ALONE = /^T?\d\d?(?:(?::\d\d){1,2}(?:[.,:]\d+)?(?![\d/.])| ?[ap]\.?m\b)(?!.*\d[-/.]\d+[-/.]\d)/i;
const DATE_AND_CLOCK = /(?<![\d-])(\d\d?([-/.])\d\d?(\2\d{2,4})?|\d{4,8})[ ,_-]+\d\d?(:\d\d|\d{4}\b)/;
const STAMP_IN_CELL = /\d[-/:]\d|\/Date\(-?\d|\d\.\d+\.\d|^\s*(?:\d{8}|1\.\d{3,}e\+?(?:0?9|12)\b)/i;

/** The offset in `Time (UTC+05:30)` has the look of a clock, and is none. */
const withoutOffset = (cell: string): string => cell.replace(OFFSETS, '');

export const isNumber = (text: string): boolean => NUMBER.test(text);

/** `14:30` or `2pm`, with no date after it. */
export const isClockAlone = (text: string): boolean => CLOCK_ALONE.test(text);

export const showsClock = (text: string): boolean => /\d:\d/.test(text);

export const showsEpoch = (text: string): boolean => /\d{9}/.test(text);

export const showsYear = (text: string): boolean => /(?<!\d)(19|20)\d\d(?!\d)/.test(text);

/** A date in figures with its time, or glog's `0305 14:30:07`. */
export const showsDateAndClock = (text: string): boolean => DATE_AND_CLOCK.test(text);

/** Figures that are joined as in a date, a time or a decimal, unless they are part of a name such as `PM2.5`. */
export const showsFigures = (cell: string): boolean => /(?<![A-Za-z\d])\d+[-/.:]\d/.test(withoutOffset(cell));

/** Whether a cell could hold a stamp, and so is no heading. A decimal could not. */
export const cellShowsStamp = (cell: string): boolean => STAMP_IN_CELL.test(withoutOffset(cell));

/** Whether a line could have a stamp somewhere, and so be a log's. */
export const lineShowsStamp = (line: string): boolean => /\d[-/.:]\d\d/.test(line) || showsEpoch(line);
