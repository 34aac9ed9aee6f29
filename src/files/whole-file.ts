import { quote, TsconvError } from '../base/errors.js';
import { convertSource, type Listener } from './convert-source.js';
import { descriptorSink, gzipSink } from './sink.js';
import { Source } from './source.js';
import type { WorkerPool } from './threads/pool.js';
import type { Transcript, WholeFile } from './threads/tasks.js';

/** Converts a file into an open one, on any thread. What it has to say is kept, to be told in the files' order. */
export async function convertWholeFile(
  task: WholeFile,
  pool?: WorkerPool,
  progress?: Listener['progress'],
): Promise<Transcript> {
  const transcript: Transcript = { warnings: [] };
  const listener: Listener = {
    warn: (warning) => transcript.warnings.push(warning),
    count(stats) {
      transcript.stats = stats;
    },
    progress,
  };
  let source: Source | undefined;
  try {
    source = new Source(task.path);
    const file = descriptorSink(task.fd, quote(task.path));
    const sink = source.gzip || task.gzip ? gzipSink(file) : file;
    await convertSource(source, sink, { options: task.options, listener, pool });
    await sink.end();
  } catch (error) {
    if (!(error instanceof TsconvError)) throw error;
    transcript.error = { code: error.code, message: error.message };
  } finally {
    source?.close();
  }
  return transcript;
}
