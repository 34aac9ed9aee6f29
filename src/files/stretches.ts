import type { Findings } from '../detect/findings.js';
import { BLOCK_SIZE } from '../locate/framer.js';
import type { Engine, Output } from '../stream/engine.js';
import type { TransformOptions } from '../stream/options.js';
import type { Pass } from '../stream/pass.js';
import type { Helper } from './helper.js';
import { nextTurn, type Source } from './source.js';
import { type FilePlan, type Outcome, Speculator, type Stretch } from './speculation.js';

export const STRETCH_SIZE = 1 << 20;
/** Enough that a worker has its next stretch at hand while the main thread is busy with one of its own. */
const STRETCHES_PER_HELPER = 3;

/** A stretch that was handed out, and its outcome once that is in. */
interface Claim {
  readonly stretch: Stretch;
  done: boolean;
  outcome?: Outcome;
  settled?: Promise<void>;
}

/**
 * Shares the stretches of a file among the workers and the main thread, and writes the results in order.
 * The engine stays the one authority: it takes over an outcome only if that began in its own state.
 */
export class StretchScheduler {
  private readonly helpers: readonly Helper[];
  private readonly source: Source;
  private readonly engine: Engine;
  private readonly drain: (output: Output) => Promise<void>;
  /** In file order. Bounded, and so is the memory for output that waits its turn. */
  private readonly claims: Claim[] = [];
  private readonly rooms: SharedArrayBuffer[] = [];
  private readonly briefed = new Set<Helper>();
  private readonly buffer = Buffer.allocUnsafeSlow(BLOCK_SIZE);
  private ownSpeculator: Speculator | undefined;
  /** The first byte that nobody has claimed. */
  private next = 0;
  private hits = 0;
  private misses = 0;

  constructor(helpers: readonly Helper[], source: Source, engine: Engine, drain: (output: Output) => Promise<void>) {
    this.helpers = helpers;
    this.source = source;
    this.engine = engine;
    this.drain = drain;
  }

  /** Returns the position up to which the file has been converted. */
  async run(options: TransformOptions): Promise<number> {
    const { source, engine, claims, helpers } = this;
    await this.convertInOrder(this.claimNext());
    if (engine.recodes) return this.next;
    const origin = { name: source.name, modified: source.modified };
    const plan: FilePlan = { fd: source.fd, origin, options, findings: engine.findings as Findings };

    while (claims.length > 0 || this.hasWork()) {
      const failed = helpers.find(({ failure }) => failure);
      if (failed) throw failed.failure;
      if (claims[0]?.done) {
        await this.commit(claims.shift() as Claim);
        continue;
      }
      // The main thread picks first, so that with nothing outstanding its stretch is the next to be written.
      const own = this.hasWork() && this.hasRoom() ? this.claimNext() : undefined;
      if (own && claims.length === 0) {
        this.handOut(plan);
        await this.convertInOrder(own);
      } else if (own) {
        const claim = this.claim(own);
        this.handOut(plan);
        this.ownSpeculator ??= new Speculator(plan);
        claim.outcome = this.ownSpeculator.convert(claim.stretch);
        claim.done = true;
      } else {
        await claims[0].settled;
      }
      await nextTurn();
    }
    return this.next;
  }

  /** Some inputs defeat the guess, such as times without dates over many days. One thread is faster for those. */
  private hasWork(): boolean {
    return this.next < this.source.size && this.misses < 16 + this.hits / 2;
  }

  private hasRoom(): boolean {
    return this.claims.length < (this.helpers.length + 1) * (STRETCHES_PER_HELPER + 1);
  }

  private claimNext(): { start: number; end: number } {
    const start = this.next;
    this.next = Math.min(start + STRETCH_SIZE, this.source.size);
    return { start, end: this.next };
  }

  private claim({ start, end }: { start: number; end: number }): Claim {
    const room = this.rooms.pop() ?? new SharedArrayBuffer(STRETCH_SIZE * 2);
    const claim = { stretch: { start, end, room, state: (this.engine.pass as Pass).state }, done: false };
    this.claims.push(claim);
    return claim;
  }

  private handOut(plan: FilePlan): void {
    for (let load = 0; load < STRETCHES_PER_HELPER; load++) {
      for (const helper of this.helpers) {
        if (!helper.ready || helper.load > load || !this.hasWork() || !this.hasRoom()) continue;
        const claim = this.claim(this.claimNext());
        const answer = helper.ask({
          kind: 'stretch',
          stretch: claim.stretch,
          plan: this.briefed.has(helper) ? undefined : plan,
        });
        this.briefed.add(helper);
        // A worker's death is noticed through its `failure`.
        claim.settled = answer.then(
          (outcome) => void Object.assign(claim, { outcome, done: true }),
          () => {},
        );
      }
    }
  }

  private async commit({ stretch, outcome }: Claim): Promise<void> {
    const { engine } = this;
    if (outcome && engine.canAdopt(outcome.before, outcome.stats)) {
      this.hits++;
      this.source.position = stretch.end;
      await this.drain(engine.adopt(outcome.after, outcome.stats, Buffer.from(outcome.room, 0, outcome.length)));
    } else {
      this.misses++;
      await this.convertInOrder(stretch);
    }
    this.rooms.push(outcome?.room ?? stretch.room);
  }

  private async convertInOrder({ start, end }: { start: number; end: number }): Promise<void> {
    const { source } = this;
    for (source.position = start; source.position < end; ) {
      const chunk = source.readAt(
        this.buffer.subarray(0, Math.min(end - source.position, BLOCK_SIZE)),
        source.position,
      );
      // The file has shrunk.
      if (chunk.length === 0) return;
      source.position += chunk.length;
      await this.drain(this.engine.write(chunk));
    }
  }
}
