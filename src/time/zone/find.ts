import { readFileSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Cache } from '../../base/cache.js';
import { orNothing, quote, usageError } from '../../base/errors.js';
import { HOUR } from '../calendar.js';
import { adviceOnZone } from './advice.js';
import { databaseFolder, loadSystemZone, loadZoneFile, readDatabaseText } from './database.js';
import { loadFallbackZone } from './fallback.js';
import { parsePosixRule } from './posix.js';
import { fixedZone, offsetText, UTC, type Zone } from './zone.js';

const namedZones = new Cache<string, Zone | null>(1024);

/** The zone with an IANA name, in any letter case. */
export function findNamedZone(name: string): Zone | undefined {
  if (!/^[a-z][\w/+-]{0,63}$/i.test(name)) return undefined;
  const load = (): Zone | null => loadSystemZone(name) ?? loadFallbackZone(name) ?? null;
  return namedZones.get(`${databaseFolder()}\0${name.toLowerCase()}`, load) ?? undefined;
}

function parseOffset(text: string): number | undefined {
  const match = /^([+-])([01]?\d|2[0-3])(?::?([0-5]\d)(?::([0-5]\d))?)?$/.exec(text);
  if (!match) return undefined;
  const size = Number(match[2]) * HOUR + Number(match[3] ?? 0) * 60 + Number(match[4] ?? 0);
  return match[1] === '-' ? 0 - size : size;
}

/** The zone that a user means by an IANA name, `UTC`, `local`, an offset or a POSIX rule. */
export function findZone(name: string): Zone {
  if (/^(utc|z)$/i.test(name)) return UTC;
  if (/^gmt$/i.test(name)) return fixedZone(0, 'GMT');
  if (/^local$/i.test(name)) return localZone();

  const offset = parseOffset(name);
  if (offset !== undefined) return fixedZone(offset);

  const afterUtc = /^(utc|gmt)/i.test(name) ? parseOffset(name.slice(3)) : undefined;
  if (afterUtc === 0) return UTC;
  if (afterUtc !== undefined) {
    throw usageError(
      `the zone ${quote(name)} is ${offsetText(afterUtc)} to most people and ${offsetText(-afterUtc)} to POSIX; ` +
        'give the offset that you mean',
    );
  }

  const zone = findNamedZone(name) ?? parsePosixRule(name);
  if (zone) return zone;
  throw usageError(`unknown zone ${quote(name)}${adviceOnZone(name)}`);
}

/** A path into a database that this system lacks still says which zone is meant. */
function zoneAtPath(path: string): Zone | undefined {
  const name = nameOfZoneFile(path);
  return loadZoneFile(name ?? 'local', path) ?? findNamedZone(name ?? '');
}

const localZones = new Cache<string | undefined, Zone>(16);

export function localZone(): Zone {
  return localZones.get(process.env.TZ, (setting) => {
    const name = (setting ?? '/etc/localtime').replace(/^:/, '');
    if (name === '' || name === 'UTC') return UTC;
    const zone = name.startsWith('/') ? zoneAtPath(name) : (findNamedZone(name) ?? parsePosixRule(name));
    if (zone) return zone;
    if (setting === undefined) return findNamedZone(new Intl.DateTimeFormat().resolvedOptions().timeZone ?? '') ?? UTC;
    throw usageError(`TZ holds the unknown zone ${quote(setting)}; correct it, or name a zone with --zone`);
  });
}

/** The IANA name of the zone file at a path. A file does not hold its own, but its place or its contents may show it. */
function nameOfZoneFile(path: string): string | undefined {
  return (
    nameInPath(path) ??
    nameInPath(orNothing(() => readlinkSync(path))) ??
    nameInPath(orNothing(() => realpathSync(path))) ??
    nameOfCopy(path)
  );
}

function nameInPath(path = ''): string | undefined {
  const folder = join(databaseFolder(), '/');
  const inside = path.startsWith(folder) ? path.slice(folder.length) : /\/zoneinfo[^/]*\/(.+)/.exec(path)?.[1];
  return /^(?:posix\/)?([A-Z][\w/+-]*)$/.exec(inside ?? '')?.[1];
}

/** Containers often have a copy where other systems have a link. `zone.tab` lists the zones without their aliases. */
function nameOfCopy(path: string): string | undefined {
  const copy = orNothing(() => readFileSync(path));
  if (copy === undefined) return undefined;
  const listed = readDatabaseText('zone.tab')?.match(/(?<=^[A-Z]{2}\t\S+\t)\S+/gm) ?? [];
  return ['Etc/UTC', ...listed].find((name) => {
    const original = join(databaseFolder(), name);
    return orNothing(() => statSync(original).size === copy.length && readFileSync(original).equals(copy));
  });
}
