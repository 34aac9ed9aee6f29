// `--follow`, and how an interrupt ends it.
import { constants } from 'node:os';
import { Following } from '../files/follow/following.js';
import type { Flags } from './flags/table.js';
import type { Reporter } from './reporter.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** How long the reader of the output has to take what is left. */
const GRACE_MS = 1000;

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
    setTimeout(() => endBy(signal), GRACE_MS);
  };
  const stopListening = (): void => {
    for (const signal of SIGNALS) process.off(signal, stop);
  };
  const endBy = (signal: NodeJS.Signals): void => {
    stopListening();
    if (process.platform !== 'win32') process.kill(process.pid, signal);
  };
  // A handler cannot run while a user's pattern backtracks, and would then make the run deaf.
  if ((flags.regex ?? flags['delta-by']) === undefined) for (const signal of SIGNALS) process.on(signal, stop);
  try {
    await read(following);
  } finally {
    stopListening();
    following.stop();
  }
  const code = reporter.finish();
  if (heard) endBy(heard);
  return heard ? 128 + constants.signals[heard] : code;
}
