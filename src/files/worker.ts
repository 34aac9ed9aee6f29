// The entry point of a worker thread.
import { type MessagePort, parentPort } from 'node:worker_threads';
import { Speculator } from './speculation.js';
import type { Task } from './tasks.js';
import { convertWholeFile } from './whole-file.js';

const port = parentPort as MessagePort;
let speculator: Speculator | undefined;

port.on('message', async (task: Task) => {
  if (task.kind === 'file') {
    port.postMessage(await convertWholeFile(task));
    return;
  }
  if (task.plan) speculator = new Speculator(task.plan);
  port.postMessage(speculator?.convert(task.stretch));
});
port.postMessage('ready');
