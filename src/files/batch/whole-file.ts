import { quote, TsconvError } from '../../base/errors.js';
import { compressionNamed } from '../compression/formats.js';
import { fillFile } from '../compression/pack.js';
import type { Listener } from '../convert/convert-source.js';
import { Filter } from '../convert/filter.js';
import { BinaryInput, screeningFor } from '../input/binary.js';
import { withSource } from '../input/source.js';
import type { WorkerPool } from '../threads/pool.js';
import type { Transcript, WholeFile } from '../threads/tasks.js';

/** Converts a file on any thread. What it has to say is kept, to be told in the files' order. */
export async function convertWholeFile(
  { path, fd, target, options }: WholeFile,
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
  try {
    await withSource(path, (source) => {
      source.screening = screeningFor(options, 'formats');
      const run = { options, listener, pool, countsAll: target === undefined };
      const compression = source.compression ?? compressionNamed(path);
      return fillFile(fd, quote(target ?? path), compression, async (sink) => {
        const filter = new Filter(sink, run);
        await filter.add(source);
        await filter.end();
      });
    });
  } catch (error) {
    if (!(error instanceof TsconvError)) throw error;
    if (error instanceof BinaryInput) transcript.binary = error.format;
    else transcript.error = { code: error.code, message: error.message };
  }
  return transcript;
}
