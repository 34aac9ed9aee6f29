import { usageError } from '../../base/errors.js';
import { Engine } from '../engine.js';
import { Job } from '../job.js';
import type { TransformOptions } from '../options.js';
import { checkStampOptions, StampEngine } from '../stamp-engine.js';
import { ByteStream } from './byte-stream.js';
import { SortStream } from './sort-stream.js';
import type { TsconvStream } from './tsconv-stream.js';

/** The filter as a stream: text, CSV or JSON Lines in, and the same bytes out with their timestamps rewritten. */
export function createTransform(options: TransformOptions = {}): TsconvStream {
  const job = new Job(options, { name: 'input' });
  if (options.last !== undefined || options.sorted) {
    const name = options.sorted ? 'sorted' : 'last';
    throw usageError(`the option ${name} needs a file, and a stream can be read only once; use since and until alone`);
  }
  if (options.stamp) checkStampOptions(options, job);
  if (options.sort) return new SortStream(job);
  return new ByteStream(options.stamp ? new StampEngine(job) : new Engine(job), { decodeStrings: false });
}
