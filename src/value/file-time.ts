import { statSync } from 'node:fs';
import { attempt, quote, TsconvError } from '../base/errors.js';
import { fromNanoseconds, Stamp } from '../time/instant.js';
import { localZone } from '../time/zone/find.js';

const TIMES: Record<string, `${'m' | 'a' | 'birth'}timeNs`> = { m: 'mtimeNs', a: 'atimeNs', b: 'birthtimeNs' };

/** The time that `mtime:PATH`, `atime:PATH` or `btime:PATH` names. Nothing for other text. */
export function readFileTime(value: string): Stamp | undefined {
  const match = /^([mab])time:(.*)$/s.exec(value);
  if (!match) return undefined;
  const [, kind, path] = match;
  const stats = attempt(`read the times of ${quote(path)}`, () => statSync(path, { bigint: true }));
  const time = stats[TIMES[kind]];
  if (kind === 'b' && time === 0n) {
    throw new TsconvError(
      'IO',
      `the file system keeps no creation time for ${quote(path)}; use mtime: for its last change`,
    );
  }
  return Stamp.at(fromNanoseconds(time), localZone());
}
