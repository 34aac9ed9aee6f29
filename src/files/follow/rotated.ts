// The files that rotation has made of a log.
import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { orNothing } from '../../base/errors.js';
import { exactStatOf, isSameFile, realPathOf, within } from '../paths.js';
import type { Claims } from './claims.js';
import type { Tail } from './tail.js';

/** A number after a dot, or a date. `worker-1` is more likely another log than an old `worker`. */
const SUFFIX = /^(\.\d+|[._-]\d{4}-?\d\d[\d._-]*)$/;
const MOST_PASSES = 20;

/** Whether a path is what rotation makes of another, such as `app.log.1` or `app.log-20240305` of `app.log`. */
export const isRotationOf = (path: string, live: string): boolean =>
  path.startsWith(live) && SUFFIX.test(path.slice(live.length));

/**
 * Opens those that were written after a time and have not been read to their end, the oldest first. Their numbers may be
 * shifting meanwhile, so it looks until two passes through the folder agree.
 */
export function openRotated(path: string, after: number, claims: Claims): Tail[] {
  const live = realPathOf(path);
  if (live === undefined) return [];
  let tails: Tail[] = [];
  for (let pass = 0, before = ''; pass < MOST_PASSES; pass++) {
    const files = (orNothing(() => readdirSync(dirname(live))) ?? [])
      .map((entry) => within(dirname(live), entry))
      .filter((each) => isRotationOf(each, live))
      .sort(byAge)
      .map((each) => ({ path: each, stats: exactStatOf(each) }));
    const seen = files.map((file) => `${file.path} ${file.stats?.ino}`).join();
    if (seen === before) break;
    before = seen;
    for (const tail of tails) tail.close();
    tails = files
      .filter(({ stats }) => stats?.isFile() && stats.mtimeMs >= after)
      .flatMap((file) => orNothing(() => claims.open(file.path)) ?? []);
  }
  const isWanted = (tail: Tail, i: number): boolean =>
    (tail.isNew || tail.hasUnread) && !tails.slice(0, i).some(({ stats }) => isSameFile(stats, tail.stats));
  const wanted = tails.filter(isWanted);
  for (const tail of tails) if (!wanted.includes(tail)) tail.close();
  return wanted.sort((a, b) => Number(a.stats.mtimeNs - b.stats.mtimeNs));
}

/** For files that changed in the same tick of the clock: the higher number is older, and so is the earlier date. */
function byAge(a: string, b: string): number {
  const order = a.length - b.length || (a < b ? -1 : 1);
  return /\.\d{1,5}$/.test(a) ? -order : order;
}
