// A zone file does not hold its own name, so that of /etc/localtime, or of a path in TZ, has to be worked out.
import { readFileSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { databaseFolder, orNothing, readDatabaseText } from './database.js';

/** The IANA name of the zone file at a path, if its place or its contents show that. */
export function nameOfZoneFile(path: string): string | undefined {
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
