// `-c a -o %F -c b -o %T` looks as if each column had its own layout. It would write clocks over the dates in `a`.
import { shellWord, TsconvError, usageError } from '../../base/errors.js';
import { convert } from '../../value/converter.js';
import type { Arguments, Given } from './arguments.js';
import type { Settings } from './command-table.js';
import { valueOptions } from './options.js';
import { flagNamed } from './table.js';

/** A time whose day and month can be taken for each other. */
const EXAMPLE = '2024-03-04T05:06:07Z';
const DESTINATIONS = ['in-place', 'output', 'split', 'backup'];

const selects = ({ name }: Given): boolean => name === 'column' || name === 'field';

/**
 * Refuses different values of one flag that each have a `-c` or `-f` of their own, before them or after them.
 * With all of those between the two, as where an alias gives the first, the last value wins.
 */
export function refuseValuesPerColumn({ name, given, operands }: Arguments, settings: Settings): void {
  const selections = given.filter(selects).length;
  const differ = (first: Given, second: Given): boolean =>
    first.value !== second.value && (first.name !== 'in' || misreads(first.value, second.value, settings));
  const isParted = (first: Given, at: number): boolean =>
    given.some((second, i) => {
      const between = second.name === first.name ? given.slice(at, i).filter(selects).length : 0;
      return between > 0 && between < selections && differ(first, second);
    });
  const parted = given.filter((flag, at) => !selects(flag) && flagNamed(flag.name).value && isParted(flag, at));
  if (parted.length === 0) return;

  const places = given.find(selects)?.name;
  const remedy = name ? 'run the command once for each' : `use a pipe: ${pipeFor(given, parted, operands)}`;
  throw usageError(`--${parted[0].name} holds for all ${places}s, wherever it stands; to give each its own, ${remedy}`);
}

/** `--in` makes a list, which does for several columns unless an earlier format takes the stamps of a later one. */
function misreads(earlier: string | undefined, later: string | undefined, settings: Settings): boolean {
  const options = valueOptions(settings);
  try {
    const text = convert(EXAMPLE, { ...options, in: 'auto', out: later });
    const read = (formats: (string | undefined)[]): string =>
      convert(text, { ...options, in: formats as string[], out: 'UnixNano' });
    return read([earlier, later]) !== read([later]);
  } catch (error) {
    if (error instanceof TsconvError) return false;
    throw error;
  }
}

/** A command for each value of the `parted` flags. They go with the selections before them if one comes last, else after. */
function pipeFor(given: readonly Given[], parted: readonly Given[], operands: readonly string[]): string {
  const isOwn = (flag: Given): boolean => selects(flag) || parted.some(({ name }) => name === flag.name);
  const flags = given.filter(({ name }) => !DESTINATIONS.includes(name));
  const own = flags.filter(isOwn);
  const opens = (flag: Given): boolean => selects(flag) !== selects(own[own.length - 1]);
  const stages: Given[][] = [[]];
  for (const [i, flag] of own.entries()) {
    if (opens(flag) && stages[stages.length - 1].some(opens) && !opens(own[i - 1])) stages.push([]);
    stages[stages.length - 1].push(flag);
  }
  const shared = flags.filter((flag) => !isOwn(flag));
  const wordsOf = (stage: Given[], i: number): string[] => [
    'tsconv',
    ...[...stage, ...shared].flatMap(({ words }) => words),
    ...(i === 0 ? operands : []),
  ];
  return stages.map((stage, i) => wordsOf(stage, i).map(shellWord).join(' ')).join(' | ');
}
