import type { MessagePort } from 'node:worker_threads';
import { workerThreads } from '../base/libraries.js';
import { convertWholeFile } from './batch/whole-file.js';
import { Speculator } from './threads/speculation.js';
import type { Task } from './threads/tasks.js';

/** What a worker thread does all its life. */
export function serveTasks(): void {
  const port = workerThreads().parentPort as MessagePort;
  let speculator: Speculator | undefined;
  port.on('message', async (task: Task | 'stop') => {
    if (task === 'stop') process.exit(0);
    if (task.kind === 'file') {
      port.postMessage(await convertWholeFile(task));
      return;
    }
    if (task.file) speculator = new Speculator(task.file);
    port.postMessage(speculator?.convert(task.stretch));
  });
}
