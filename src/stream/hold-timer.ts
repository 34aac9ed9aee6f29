import type { Engine } from './engine.js';

/** Tells when input that an engine holds back has waited long enough. */
export class HoldTimer {
  private timer: NodeJS.Timeout | undefined;
  private heldSince: number | undefined;

  constructor(private readonly engine: Engine) {}

  /** Call after each write. `expire` is called once if the wait ends before the next `watch` or `stop`. */
  watch(expire: () => void): void {
    this.stop();
    const { holdTime } = this.engine;
    this.heldSince = holdTime === undefined ? undefined : (this.heldSince ?? Date.now());
    if (holdTime === undefined || this.heldSince === undefined) return;
    // Timers fire before input is polled for, so give what has arrived meanwhile one more turn.
    const timer = setTimeout(setImmediate, Math.max(this.heldSince + holdTime - Date.now(), 0), () => {
      if (this.timer !== timer) return;
      this.heldSince = undefined;
      expire();
    });
    this.timer = timer;
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}
