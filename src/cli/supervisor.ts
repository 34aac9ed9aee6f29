// A run that writes a file handles signals, to remove its temporary file. But a handler cannot run while its thread
// is stuck. So a run that may get stuck goes to a worker thread, and the main thread only listens for signals.
import type { MessagePort } from 'node:worker_threads';
import { workerThreads } from '../base/libraries.js';
import { handOverTemporaries, removedAtExit } from '../files/output/temporaries.js';
import { statOf } from '../files/paths.js';
import type { Flags } from './flags/table.js';

interface Assignment {
  readonly args: string[];
  /** For the worker's news of temporary files. */
  readonly port: MessagePort;
  /** The worker holds this while it creates a file. The main thread takes it for good as the run ends. */
  readonly lock: Int32Array;
}

interface News {
  readonly path: string;
  readonly exists: boolean;
}

const FREE = 0;
const HELD = 1;
/** A file system that has stopped answering must not keep the run from ending. */
const LONGEST_LOCK_WAIT_MS = 1000;

let supervised = false;

const isNamedPipe = (path: string): boolean => statOf(path)?.isFIFO() === true;

/** A user's pattern may backtrack for years, and opening a named pipe blocks until its other end is opened. */
export function needsSupervisor(operands: readonly string[], flags: Flags): boolean {
  if (supervised || flags.follow || !(flags['in-place'] || (flags.output ?? flags.split) !== undefined)) return false;
  return (flags.regex ?? flags['delta-by'] ?? flags.by) !== undefined || operands.some(isNamedPipe);
}

/** Runs a command line on a worker thread, and returns its exit code. */
export function runSupervised(args: string[]): Promise<number> {
  const { MessageChannel, receiveMessageOnPort, Worker } = workerThreads();
  const { port1: news, port2: port } = new MessageChannel();
  const lock = new Int32Array(new SharedArrayBuffer(4));
  const note = ({ path, exists }: News): void => void (exists ? paths.add(path) : paths.delete(path));
  const paths = removedAtExit(() => {
    while (Atomics.compareExchange(lock, 0, FREE, HELD) === HELD) {
      if (Atomics.wait(lock, 0, HELD, LONGEST_LOCK_WAIT_MS) === 'timed-out') break;
    }
    for (let last = receiveMessageOnPort(news); last; last = receiveMessageOnPort(news)) note(last.message);
  });
  news.on('message', note);

  // The path is from the bundle, which is where this code runs.
  const worker = new Worker(new URL('../cli/load.cjs', import.meta.url), {
    workerData: { args, port, lock } satisfies Assignment,
    transferList: [port],
    trackUnmanagedFds: false,
    // The worker writes to the descriptors themselves, so Node need not open streams for them.
    stdout: true,
    stderr: true,
  });
  return new Promise((resolve, reject) => worker.on('exit', resolve).on('error', reject));
}

/** On a worker thread: starts the command line that the supervisor gave it. Returns false if it was given none. */
export function serveSupervisor(run: (args: string[]) => Promise<number>): boolean {
  const assignment: Assignment | undefined = workerThreads().workerData;
  if (!assignment?.args) return false;
  const { args, port, lock } = assignment;
  supervised = true;
  handOverTemporaries({
    create(path, open) {
      while (Atomics.compareExchange(lock, 0, FREE, HELD) === HELD) Atomics.wait(lock, 0, HELD);
      try {
        const fd = open();
        port.postMessage({ path, exists: true } satisfies News);
        return fd;
      } finally {
        Atomics.store(lock, 0, FREE);
        Atomics.notify(lock, 0);
      }
    },
    forget: (path) => port.postMessage({ path, exists: false } satisfies News),
  });
  void run(args).then((code) => process.exit(code));
  return true;
}
