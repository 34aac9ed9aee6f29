import { usageError } from '../../base/errors.js';
import type { FlagName, Flags } from './table.js';

const ENDLESS = 'needs the input to end, so it cannot be used with --follow';

/** The flags about files that cannot go together. */
const CLASHES: [FlagName, FlagName, string][] = [
  ['in-place', 'output', '--in-place and --output cannot be used together; leave one out'],
  ['in-place', 'stamp', '--stamp is for lines as they arrive, so it cannot be used with --in-place'],
  ['in-place', 'follow', `--in-place ${ENDLESS}; leave one out`],
  ['output', 'follow', `--output ${ENDLESS}; redirect the output with >, or use --split`],
  ['sort', 'follow', `--sort ${ENDLESS}; for several files in order of time, use \`tsconv merge --follow\``],
  ['split', 'in-place', '--split names the files itself, so it cannot be used with --in-place; leave one out'],
  ['split', 'output', '--split names the files itself, so it cannot be used with --output; put the folder in --split'],
];

export function refuseClashes(flags: Flags): void {
  const isGiven = (name: FlagName): boolean => (flags[name] ?? false) !== false;
  for (const [one, other, message] of CLASHES) if (isGiven(one) && isGiven(other)) throw usageError(message);
}
