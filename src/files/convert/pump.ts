import { DamagedInput } from '../../base/errors.js';
import { Engine, type EngineOptions, type Output } from '../../stream/engine.js';
import { HoldTimer } from '../../stream/hold-timer.js';
import type { Job } from '../../stream/job.js';
import { surveyAll } from '../../stream/look-ahead.js';
import { screeningFor } from '../input/binary.js';
import { AFTER_PAUSE, CUT_OFF, NEXT_FILE, type Source } from '../input/source.js';

/**
 * An engine for a source, which is refused if it is binary. A regular file is surveyed first, so that its result
 * cannot depend on timing.
 */
export async function engineFor(job: Job, source: Source, more: EngineOptions = {}): Promise<Engine> {
  source.screening ??= screeningFor(job.options);
  const findings = source.start === undefined ? undefined : await surveyAll(job, source.preview(), source.grows);
  const engine = new Engine(job, { ...more, findings });
  source.counts = engine.stats;
  return engine;
}

const WAITED = Symbol('waited');

/**
 * Feeds an engine to the end of its input, and yields each step's output. Use that up before asking for the next,
 * and before anything else uses an engine.
 */
export async function* pump(engine: Engine, chunks: AsyncIterator<Uint8Array>): AsyncGenerator<Output> {
  const holdTimer = new HoldTimer(engine);
  try {
    for (;;) {
      const arriving = chunks.next();
      const waited = new Promise((resolve) => holdTimer.watch(() => resolve(WAITED)));
      if ((await Promise.race([arriving, waited])) === WAITED) yield engine.release();
      const { done, value } = await arriving;
      holdTimer.stop();
      if (done) break;
      if (value === CUT_OFF) return yield engine.release(true);
      if (value === AFTER_PAUSE) engine.pass?.catchUp();
      yield value === NEXT_FILE ? engine.nextFile() : engine.write(value);
    }
  } catch (error) {
    if (error instanceof DamagedInput) yield engine.end(true);
    throw error;
  } finally {
    holdTimer.stop();
    void chunks.return?.().catch(() => {});
  }
  yield engine.end();
}
