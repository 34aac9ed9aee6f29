import { type TransformOptions as NodeOptions, Transform, type TransformCallback } from 'node:stream';
import { NOTHING } from '../../bytes/ascii.js';
import type { Engine, Output } from '../engine.js';
import { noStampWarning } from '../explain/no-stamp.js';
import { HoldTimer } from '../hold-timer.js';
import { dstWarning, type Stats } from '../report.js';
import { PendingCallbacks } from './callbacks.js';
import type { TsconvStream } from './tsconv-stream.js';

const LARGE_CHUNK = 64 << 10;

/** Drives an engine from a Node stream. Subclasses say what goes in and what comes out. */
export abstract class EngineStream<Chunk> extends Transform implements TsconvStream {
  private readonly holdTimer: HoldTimer;
  private readonly callbacks = new PendingCallbacks();
  /** An error that waits for the output before it to be read. */
  private failure: Error | undefined;

  constructor(
    private readonly engine: Engine,
    options: NodeOptions,
  ) {
    super(options);
    this.holdTimer = new HoldTimer(engine);
  }

  get stats(): Stats {
    return this.engine.stats;
  }

  /** The engine's input for a chunk. */
  protected abstract encode(chunk: Chunk, encoding: BufferEncoding): Uint8Array;

  /** Whatever `encode` still holds back at the end of the stream. */
  protected remainder(): Uint8Array {
    return NOTHING;
  }

  /** Pushes what a piece of the engine's output stands for. The piece may be empty, and is only good until a push. */
  protected abstract deliver(piece: Uint8Array): void;

  override write(...args: unknown[]): boolean {
    return Reflect.apply(super.write, this, this.callbacks.track(args));
  }

  override end(...args: unknown[]): this {
    return Reflect.apply(super.end, this, this.callbacks.track(args));
  }

  /** A large chunk waits for a moment, in which a file's stream asks for the next. That is then read meanwhile. */
  override _transform(chunk: Chunk, encoding: BufferEncoding, callback: TransformCallback): void {
    if (chunk instanceof Uint8Array && chunk.length >= LARGE_CHUNK)
      queueMicrotask(() => this.destroyed || this.convert(chunk, encoding, callback));
    else this.convert(chunk, encoding, callback);
  }

  private convert(chunk: Chunk, encoding: BufferEncoding, callback: TransformCallback): void {
    if (!this.run(() => this.engine.write(this.encode(chunk, encoding)))) return;
    this.holdTimer.watch(() => this.run(() => this.engine.release()));
    callback();
  }

  override _flush(callback: TransformCallback): void {
    const { engine } = this;
    this.holdTimer.stop();
    if (!this.run(() => engine.write(this.remainder())) || !this.run(() => engine.end())) return;
    const { dstDecided } = engine.stats;
    const noStamp = noStampWarning(engine);
    if (noStamp) this.emit('warning', noStamp);
    if (dstDecided > 0) this.emit('warning', dstWarning(dstDecided));
    callback();
  }

  override _destroy(error: Error | null, callback: (error: Error | null) => void): void {
    this.holdTimer.stop();
    callback(error);
  }

  /** Destroying a stream discards what it has buffered, so a failure is put off until that has been read. */
  override read(size?: number): ReturnType<Transform['read']> {
    const chunk = super.read(size);
    // A reader that wants more than is left would wait for ever. `read(0)` is only Node's way to ask for a refill.
    const drained = this.readableLength === 0 || (chunk === null && size !== 0);
    if (this.failure && drained) process.nextTick(() => this.destroy(this.failure));
    return chunk;
  }

  /** Delivers a step's output and warnings, and returns whether the stream goes on. */
  private run(step: () => Output): boolean {
    if (this.failure) return false;
    try {
      for (const piece of step()) this.deliver(piece);
      this.deliver(NOTHING);
    } catch (error) {
      this.failure = error as Error;
    }
    for (const warning of this.engine.takeWarnings()) this.emit('warning', warning);
    if (this.failure) this.fail(this.failure);
    return !this.failure;
  }

  /** A stream that nobody reads must fail all the same, but a reader may still be about to start. */
  private fail(error: Error): void {
    this.callbacks.fail(error);
    const isRead = (): boolean => this.readableFlowing !== null || this.listenerCount('readable') > 0;
    if (this.readableLength === 0) this.destroy(error);
    else setImmediate(() => isRead() || this.destroy(error));
  }
}
