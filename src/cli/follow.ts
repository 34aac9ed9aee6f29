// `--follow`, and how an interrupt ends it.
import { constants } from 'node:os';
import { Following } from '../files/follow/following.js';
import type { Flags } from './flags/table.js';
import type { Reporter } from './reporter.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/**
 * Runs `read` until its inputs end or a signal stops them, and returns the exit code. After a signal, what is held back
 * is written and the totals are given, and then the process ends by that signal, as a shell's loop expects.
 */
export async function follow(
  paths: readonly string[],
  flags: Flags,
  reporter: Reporter,
  read: (following: Following) => Promise<void>,
): Promise<number> {
  const following = new Following(paths, (note) => reporter.warn(note));
  let heard: NodeJS.Signals | undefined;
  const stop = (signal: NodeJS.Signals): void => {
    heard = signal;
    following.stop();
  };
  // A handler cannot run while a user's pattern backtracks, and would then make the run deaf.
  if ((flags.regex ?? flags['delta-by']) === undefined) for (const signal of SIGNALS) process.on(signal, stop);
  try {
    await read(following);
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
    following.stop();
  }
  const code = reporter.finish();
  if (heard && process.platform !== 'win32') process.kill(process.pid, heard);
  return heard ? 128 + constants.signals[heard] : code;
}
