// The binary zone files of the tz database, as RFC 9636 describes them.
import { TsconvError } from '../../base/errors.js';
import { DAY, HOUR } from '../calendar.js';
import { parsePosixRule } from './posix.js';
import { type Period, searchPeriods, type Zone } from './zone.js';

const HEADER = 44;

export function isZoneFile(file: Buffer): boolean {
  return file.toString('latin1', 0, 4) === 'TZif';
}

export function parseZoneFile(name: string, file: Buffer): Zone {
  const refuse = (why: string): never => {
    throw new TsconvError('BAD_INPUT', `the zone file for ${name} ${why}; reinstall tzdata, or point TZDIR elsewhere`);
  };
  let block = blockAt(file, 0, 4) ?? refuse('is cut off');
  // Files of version 2 and later repeat the data with 64-bit times, and end with a rule for the future.
  if (file[4] !== 0) block = blockAt(file, block.end, 8) ?? refuse('is cut off');
  if (block.leapCount > 0) refuse('counts leap seconds, which Unix time does not');

  const periods = block.readPeriods() ?? refuse('is damaged');
  const footer = file[4] === 0 ? '' : file.toString('latin1', block.end).trim();
  if (footer === '') return { name, periodAt: (seconds) => searchPeriods(periods, seconds) };

  const future = parsePosixRule(footer) ?? refuse('ends with a rule that cannot be read');
  const lastChange = periods[periods.length - 1].from;
  const first = Number.isFinite(lastChange) ? { ...future.periodAt(lastChange), from: lastChange } : undefined;
  return {
    name,
    periodAt(seconds) {
      if (seconds < lastChange) return searchPeriods(periods, seconds);
      return first && seconds < first.until ? first : future.periodAt(seconds);
    },
  };
}

/** A header and the tables after it. */
interface Block {
  readonly end: number;
  readonly leapCount: number;
  /** Nothing if the tables are damaged. */
  readPeriods(): Period[] | undefined;
}

/** No real change lies this far from 1970; older compilers mark the beginning of time with one that does. */
const FAR = 2 ** 40;

function blockAt(file: Buffer, start: number, timeSize: 4 | 8): Block | undefined {
  if (start + HEADER > file.length || !isZoneFile(file.subarray(start))) return undefined;
  const [utcCount, standardCount, leapCount, changeCount, typeCount, nameBytes] = [20, 24, 28, 32, 36, 40].map((at) =>
    file.readUInt32BE(start + at),
  );
  // Where each table starts in the file.
  const times = start + HEADER;
  const indexes = times + changeCount * timeSize;
  const types = indexes + changeCount;
  const names = types + typeCount * 6;
  const namesEnd = names + nameBytes;
  const end = namesEnd + leapCount * (timeSize + 4) + standardCount + utcCount;
  if (end > file.length) return undefined;

  const changeAt = (i: number): number => {
    if (i < 0 || i >= changeCount) return i < 0 ? -Infinity : Infinity;
    const at = times + i * timeSize;
    return timeSize === 4 ? file.readInt32BE(at) : Number(file.readBigInt64BE(at));
  };
  const readPeriods = (): Period[] | undefined => {
    const periods: Period[] = [];
    for (let i = -1; i < changeCount; i++) {
      const index = i < 0 ? 0 : file[indexes + i];
      if (index >= typeCount) return undefined;
      const type = types + index * 6;
      const offset = file.readInt32BE(type);
      const [abbreviation] = file.toString('latin1', names + file[type + 5], namesEnd).split('\0');
      const [from, until] = [changeAt(i), changeAt(i + 1)];
      const sound = from < until && from < FAR && Math.abs(offset) <= DAY + HOUR && /^[\w+-]{1,16}$/.test(abbreviation);
      if (!sound) return undefined;
      if (until > -FAR) periods.push({ from: from > -FAR ? from : -Infinity, until, offset, abbreviation });
    }
    return periods;
  };
  return { end, leapCount, readPeriods };
}
