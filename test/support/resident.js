// A resident is a process that runs the bundled command many times, which spares each run the start of Node and most
// compiling. Every run has its own folder and environment, and real pipes on its standard descriptors.
import { execFileSync, fork } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { closeSync, constants, mkdtempSync, openSync, rmSync } from 'node:fs';
import { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const { O_NONBLOCK, O_RDONLY, O_WRONLY } = constants;

/** The residents that have no run. There are only as many as there have been runs at one time. */
const idle = new Set();

/** Sets whether a resident keeps this process alive. */
function waitFor(resident, wanted) {
  for (const handle of [resident, resident.channel]) handle?.[wanted ? 'ref' : 'unref']();
}

process.on('beforeExit', () => {
  for (const resident of idle) {
    waitFor(resident, true);
    resident.disconnect();
  }
  idle.clear();
});

function startResident(env) {
  const folder = mkdtempSync(join(tmpdir(), 'tsconv-pipes-'));
  const pipes = ['stdin', 'stdout', 'stderr'].map((name) => join(folder, name));
  execFileSync('mkfifo', pipes);
  const stdio = ['ignore', 'ignore', 'inherit', 'ipc'];
  const resident = fork(new URL('resident-process.cjs', import.meta.url), { env, execArgv: [], stdio });
  resident.on('exit', () => {
    idle.delete(resident);
    rmSync(folder, { recursive: true });
  });
  return Object.assign(resident, { pipes });
}

/** Has a resident start a run. Resolves to its exit code and signal, whether the resident outlives it or not. */
function ask(resident, run) {
  return new Promise((resolve) => {
    const end = (code, signal) => {
      resident.off('message', end).off('exit', end);
      resolve([code, signal ?? null]);
    };
    resident.on('message', end).on('exit', end).send(run);
  });
}

/** Starts a run in a resident. The result has the streams, the `kill` and the `close` event of a child process. */
export function spawnInResident(args, { cwd, env }) {
  const [resident = startResident(env)] = idle;
  idle.delete(resident);
  waitFor(resident, true);

  const { pipes } = resident;
  const open = (fd, mode) => openSync(pipes[fd], mode | O_NONBLOCK);
  const [stdout, stderr] = [1, 2].map((fd) => new Socket({ fd: open(fd, O_RDONLY), writable: false }));
  // The resident has yet to open its ends of the pipes, and may die first. These stand in for them until the run ends.
  const standIns = [open(0, O_RDONLY), open(1, O_WRONLY), open(2, O_WRONLY)];
  const stdin = new Socket({ fd: open(0, O_WRONLY), readable: false });
  const outputRead = Promise.all([stdout, stderr].map((stream) => once(stream, 'close')));
  const child = Object.assign(new EventEmitter(), { stdin, stdout, stderr, kill: (signal) => resident.kill(signal) });

  async function run() {
    const ending = await ask(resident, { args, cwd, env, pipes });
    child.kill = () => {};
    stdin.destroy();
    for (const fd of standIns) closeSync(fd);
    for (const stream of [stdout, stderr]) stream.resume();
    await outputRead;
    if (resident.exitCode === null && resident.signalCode === null) idle.add(resident);
    waitFor(resident, false);
    child.emit('close', ...ending);
  }

  // As with a new process, the input that the caller writes at once is there before the command looks.
  setImmediate(() => run().catch((error) => child.emit('error', error)));
  return child;
}
