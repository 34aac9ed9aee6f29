// The system's tz database. It is usually newer than the one inside Node, and it knows the abbreviations.
import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join, sep } from 'node:path';
import { isZoneFile, parseZoneFile } from './tzif.js';
import type { Zone } from './zone.js';

export function databaseFolder(): string {
  return process.env.TZDIR || '/usr/share/zoneinfo';
}

/** The result of a look at the file system, where a missing file is an answer and no error. */
function orNothing<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

export function loadZoneFile(name: string, path: string): Zone | undefined {
  const file = orNothing(() => readFileSync(path));
  return file && isZoneFile(file) ? parseZoneFile(name, file) : undefined;
}

/** Looks a name up in any letter case. Each part must be an entry of its folder, so `..` leads nowhere. */
export function loadSystemZone(name: string): Zone | undefined {
  const root = orNothing(() => realpathSync(databaseFolder()));
  if (root === undefined) return undefined;
  const parts: string[] = [];
  for (const wanted of name.toLowerCase().split('/')) {
    const entry = orNothing(() => readdirSync(join(root, ...parts)))?.find((known) => known.toLowerCase() === wanted);
    if (entry === undefined) return undefined;
    parts.push(entry);
  }
  const path = orNothing(() => realpathSync(join(root, ...parts)));
  return path?.startsWith(root + sep) ? loadZoneFile(parts.join('/'), path) : undefined;
}

/** Every zone's name, for suggestions and completion. */
export function zoneNames(): string[] {
  const entries = orNothing(() => readdirSync(databaseFolder(), { recursive: true, encoding: 'utf8' })) ?? [];
  const names = entries
    .map((entry) => entry.replaceAll(sep, '/'))
    .filter((entry) => /^[A-Z]\w*\/[\w/+-]+$/.test(entry));
  return [...new Set([...names, ...Intl.supportedValuesOf('timeZone')])].sort();
}

/** Where zone rules come from, and their version. */
export function describeZoneSource(): string {
  if (!loadSystemZone('Europe/London')) return `tzdata ${process.versions.tz} from Node, through luxon`;
  const read = (file: string): string | undefined =>
    orNothing(() => readFileSync(join(databaseFolder(), file), 'utf8'));
  const version = /\d{4}[a-z]+/.exec((read('+VERSION') ?? read('tzdata.zi') ?? '').slice(0, 80));
  return `tzdata ${version?.[0] ?? 'of unknown version'} from ${databaseFolder()}`;
}
