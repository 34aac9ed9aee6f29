// Node can deadlock as a thread ends (nodejs/node#54918). The thread joins V8's background compilers, while one of
// those may be waiting for that very thread to collect garbage.
import { runInThisContext } from 'node:vm';
import { v8 } from '../base/libraries.js';

type FlagSetter = Pick<typeof import('node:v8'), 'setFlagsFromString'>;

/**
 * Turns the optimizing compilers off, and waits until their jobs for this thread are done, so that none is left to
 * deadlock with. V8 parks the thread for this wait, and a job then allocates without asking for a collection.
 * Call it as the last thing that a thread does.
 */
export function finishCompiling(): void {
  flagSetter().setFlagsFromString('--no-turbofan --no-maglev --allow-natives-syntax');
  try {
    runInThisContext('%WaitForBackgroundOptimization()');
  } catch {
    // A V8 without this function cannot be waited for. The run's exit code must stand all the same.
  }
}

/** `node:v8` loads all of Node's streams, which would add milliseconds to every run. Its binding loads nothing. */
function flagSetter(): FlagSetter {
  try {
    process.noDeprecation = true;
    const binding = (process as unknown as { binding(name: string): Partial<FlagSetter> }).binding('v8');
    if (binding.setFlagsFromString) return binding as FlagSetter;
  } catch {
    // Later versions of Node do not offer the binding.
  }
  return v8();
}
