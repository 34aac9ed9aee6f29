import { sharedBlock } from '../../bytes/block.js';
import type { Findings } from '../../detect/findings.js';
import { BLOCK_SIZE } from '../../locate/framer.js';
import type { Engine, Output } from '../../stream/engine.js';
import type { TransformOptions } from '../../stream/options.js';
import type { Pass } from '../../stream/pass.js';
import { nextTurn, type Source } from '../source.js';
import type { Helper } from './helper.js';
import type { WorkerPool } from './pool.js';
import { type FilePlan, type Outcome, SHORTEST_STRETCH } from './speculation.js';

/** Each stretch has a fixed cost, so a large file gets longer ones. */
const LONGEST_STRETCH = 4 << 20;
const LEAST_STRETCHES = 32;
/** How much is timed at once, to tell how long the rest would take. */
const TIMED_SIZE = 8 << 20;
/** A round is a stretch for each thread. Dealing out only so many bounds the output that waits its turn. */
const ROUNDS_AHEAD = 2;

/** A part of the file. If a worker has it, `outcome` is to come, in `room` or a larger one. */
interface Claim {
  readonly start: number;
  readonly end: number;
  readonly room?: SharedArrayBuffer;
  readonly outcome?: Promise<Outcome | undefined>;
}

/**
 * Deals the stretches of a file to the main thread and the workers in turn, and writes the results in order.
 * The engine stays the one authority: it takes over an outcome only if that began in its own state.
 */
export class StretchScheduler {
  private readonly pool: WorkerPool;
  private readonly source: Source;
  private readonly engine: Engine;
  private readonly drain: (output: Output) => Promise<void>;
  /** In file order. */
  private readonly claims: Claim[] = [];
  private readonly stretchSize: number;
  /** The workers that have rehearsed. Until one has, it is slow enough to hold all the others up. */
  private readonly prepared: Helper[] = [];
  /** The first byte that nobody has claimed. */
  private next = 0;
  private hits = 0;
  private misses = 0;

  constructor(pool: WorkerPool, source: Source, engine: Engine, drain: (output: Output) => Promise<void>) {
    this.pool = pool;
    this.source = source;
    this.engine = engine;
    this.drain = drain;
    this.stretchSize = Math.min(Math.max(Math.floor(source.size / LEAST_STRETCHES), SHORTEST_STRETCH), LONGEST_STRETCH);
  }

  /** Returns the position up to which the file has been converted. */
  async run(options: TransformOptions): Promise<number> {
    const { source, engine, claims, pool, prepared } = this;
    const { helpers } = pool;
    await this.convertInOrder(this.cut(SHORTEST_STRETCH));
    if (engine.recodes || engine.findings?.document || !(await this.goAlone())) return this.next;
    pool.grow(pool.threadsFor(source.size));

    const origin = { name: source.name, modified: source.modified };
    const plan: FilePlan = { fd: source.fd, origin, options, findings: engine.findings as Findings };
    for (const helper of helpers) this.rehearse(helper, plan);
    while (claims.length > 0 || this.hasWork()) {
      await nextTurn();
      const failed = helpers.find(({ failure }) => failure);
      if (failed) throw failed.failure;
      while (this.hasWork() && claims.length < ROUNDS_AHEAD * (prepared.length + 1)) this.dealRound();
      await this.commit(claims.shift() as Claim);
    }
    return this.next;
  }

  /** Converts without help until it is clear that help would pay. Returns false if the file ends first. */
  private async goAlone(): Promise<boolean> {
    // The first stretches run before the code is compiled, so they are not gone by.
    for (let warm = false, secondsLeft = 0; !this.pool.paysOff(secondsLeft); warm = true) {
      if (!this.hasWork()) return false;
      const started = process.uptime();
      await this.convertInOrder(this.cut(TIMED_SIZE));
      const rate = TIMED_SIZE / (process.uptime() - started);
      if (warm) secondsLeft = (this.source.size - this.next) / rate;
      await nextTurn();
    }
    return true;
  }

  /** Has a worker convert the next stretch for nothing, so that its code is compiled before it is waited for. */
  private rehearse(helper: Helper, plan: FilePlan): void {
    const claim = this.give(
      helper,
      { start: this.next, end: Math.min(this.next + SHORTEST_STRETCH, this.source.size) },
      plan,
    );
    claim.outcome?.then((outcome) => {
      this.release(claim, outcome);
      this.prepared.push(helper);
    }, ignore);
  }

  /** Some inputs defeat the guess, such as times without dates over many days. One thread is faster for those. */
  private hasWork(): boolean {
    return this.next < this.source.size && this.misses < 16 + this.hits / 2;
  }

  private dealRound(): void {
    this.claims.push(this.cut());
    for (const helper of this.prepared) if (this.hasWork()) this.claims.push(this.give(helper, this.cut()));
  }

  private cut(size = this.stretchSize): Claim {
    const start = this.next;
    this.next = Math.min(start + size, this.source.size);
    return { start, end: this.next };
  }

  private give(helper: Helper, { start, end }: Claim, plan?: FilePlan): Claim {
    const room = this.pool.rooms.pop() ?? new SharedArrayBuffer(LONGEST_STRETCH * 1.5);
    const { state } = this.engine.pass as Pass;
    const outcome = helper.ask({ kind: 'stretch', stretch: { start, end, room, state }, plan });
    // It may be a while until this is awaited, and a worker's death is also noticed through its `failure`.
    outcome.catch(ignore);
    return { start, end, room, outcome };
  }

  private async commit(claim: Claim): Promise<void> {
    const { engine } = this;
    const outcome = await claim.outcome;
    if (outcome && engine.canAdopt(outcome.before, outcome.stats, outcome.noteKeys)) {
      this.hits++;
      engine.editor.passedOver.join(outcome.passedOver);
      this.source.position = claim.end;
      await this.drain(engine.adopt(outcome.after, outcome.stats, Buffer.from(outcome.room, 0, outcome.length)));
    } else {
      if (claim.outcome) this.misses++;
      await this.convertInOrder(claim);
    }
    this.release(claim, outcome);
  }

  private release({ room }: Claim, outcome: Outcome | undefined): void {
    if (room) this.pool.rooms.push(outcome?.room ?? room);
  }

  private async convertInOrder({ start, end }: Claim): Promise<void> {
    const { source } = this;
    for (source.position = start; source.position < end; ) {
      const chunk = source.readAt(sharedBlock().inlet(Math.min(end - source.position, BLOCK_SIZE)), source.position);
      // The file has shrunk.
      if (chunk.length === 0) return;
      source.position += chunk.length;
      await this.drain(this.engine.write(chunk));
    }
  }
}

function ignore(): void {}
