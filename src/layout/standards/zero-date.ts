import { latin1, ZERO } from '../../bytes/ascii.js';

const ZERO_DATE = /^0000-00-00(?:[ T]00:00(?::00(?:[.,]0+)?)?)?(?: ?(?:[A-Z]{1,5}|[+-]\d\d(?::?\d\d)?))?$/;

/** Whether a range is `0000-00-00` or `0000-00-00 00:00:00`, which MySQL writes for no time at all. */
export const isZeroDate = (bytes: Uint8Array, start: number, end: number): boolean =>
  bytes[start] === ZERO && bytes[start + 1] === ZERO && ZERO_DATE.test(latin1(bytes, start, end));
