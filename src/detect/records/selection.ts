// The places that the user has named. A place is a column's index or a field's path; `a+b` is two of them as one.
import type { Table } from '../../locate/csv/header.js';
import { normalizePath } from '../../locate/json/paths.js';
import type { JsonStructure } from '../findings.js';

export interface Selection {
  /** Those to convert. With none, every place is judged by what it holds. */
  readonly places: readonly string[];
  /** The place that `--delta-from` counts from. */
  readonly since: string | undefined;
  /** Those of the above that have several parts. */
  readonly joins: readonly string[];
}

export const joinOf = (parts: readonly (string | number)[]): string => parts.join('+');
export const partsOf = (place: string): string[] => place.split('+').map((part) => normalizePath(part.trim()));

function selectionOf(places: readonly string[], since: string | undefined): Selection {
  const named = new Set(since === undefined ? places : [...places, since]);
  return { places, since, joins: [...named].filter((place) => /.\+./.test(place)) };
}

export function tableSelection({ selected, sinceColumns }: Table): Selection {
  return selectionOf(selected.map(joinOf), sinceColumns && joinOf(sinceColumns));
}

export function jsonSelection({ fields, sinceField }: JsonStructure): Selection {
  return selectionOf(fields, sinceField);
}
