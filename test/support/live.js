import { setTimeout } from 'node:timers/promises';
import { finished, start } from './cli.js';

/** Resolves once a condition holds. Ava's own time limit ends a test in which it never does. */
export async function until(condition) {
  while (!condition()) await setTimeout(10);
}

/** Starts a command that does not end by itself, so that a test can wait for what it writes. */
export function startLive(t, args, options) {
  const child = start(t, args, options);
  const ended = finished(child);
  const sofar = { stdout: '', stderr: '' };
  for (const name of Object.keys(sofar)) child[name].on('data', (chunk) => (sofar[name] += chunk));
  const awaiting = (name) => (text) =>
    until(() => {
      if (sofar[name].includes(text)) return true;
      if (child.exitCode !== null && child[name].closed) throw new Error(`it ended with ${JSON.stringify(sofar)}`);
      return false;
    });
  return {
    child,
    ended,
    writes: awaiting('stdout'),
    says: awaiting('stderr'),
    interrupt: () => child.kill('SIGINT') && ended,
  };
}
