// Does what bin/tsconv.js does, for one command line after another. resident.js starts it and sends it the runs.
const assert = require('node:assert/strict');
const { closeSync, constants, openSync, writeSync } = require('node:fs');
const { Socket } = require('node:net');
const { devNull } = require('node:os');
const { Writable } = require('node:stream');
const { setImmediate: nextTurn } = require('node:timers/promises');
const { runCommand } = require('../../dist/cli/load.cjs');

const { O_NONBLOCK, O_RDONLY, O_WRONLY } = constants;
const exit = process.exit.bind(process);

/** Puts other files on descriptors 0, 1 and 2. A file that is opened gets the lowest free number. */
function redirect(paths) {
  for (const [fd, path] of paths.entries()) {
    closeSync(fd);
    assert.equal(openSync(path, fd === 0 ? O_RDONLY | O_NONBLOCK : O_WRONLY), fd);
  }
  // The event loop reports the end of a named pipe only if a writer has come since it was opened.
  closeSync(openSync(paths[0], O_WRONLY));
}

const STREAMS = {
  stdin: () => new Socket({ fd: 0, writable: false }),
  stdout: () =>
    new Writable({
      write(bytes, _encoding, done) {
        for (let at = 0; at < bytes.length; ) at += writeSync(1, bytes, at);
        done();
      },
    }),
};

/** Node's own streams for the descriptors serve once. Returns the new ones, which are made when they are asked for. */
function renewStreams() {
  const made = {};
  for (const [name, make] of Object.entries(STREAMS)) {
    Object.defineProperty(process, name, { configurable: true, get: () => (made[name] ??= make()) });
  }
  return made;
}

/** A thread that ends turns the compilers off for the whole process. */
let hadThreads = false;
process.on('worker', () => {
  hadThreads = true;
});

async function run({ args, cwd, env, pipes }) {
  redirect(pipes);
  process.chdir(cwd);
  for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
  for (const [name, value] of Object.entries(env)) if (process.env[name] !== value) process.env[name] = value;
  const streams = renewStreams();
  const pending = process.getActiveResourcesInfo().join();

  const code = await new Promise((resolve, reject) => {
    // The language server ends by calling this.
    process.exit = resolve;
    runCommand(args).then(resolve, reject);
  });

  for (const stream of Object.values(streams)) stream.destroy();
  // Handles close at the end of a turn.
  await nextTurn();
  await nextTurn();
  // What a run has left going must not reach the next one.
  if (hadThreads || process.getActiveResourcesInfo().join() !== pending) exit(code);
  redirect([devNull, devNull, devNull]);
  process.chdir('/');
  process.send(code);
}

process.on('message', run).on('disconnect', () => exit(0));
