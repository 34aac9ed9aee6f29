type Callback = (error?: Error | null) => void;

/**
 * The callbacks given to `write()` and `end()` that Node has not called yet. Node hands them an error only as it
 * destroys the stream, which must wait for a reader, and that reader may itself be waiting for one of them.
 */
export class PendingCallbacks {
  private readonly pending = new Set<Callback>();
  private failure: Error | undefined;

  /** The arguments of a call, with its callback, if it has one, replaced by one that is tracked here. */
  track<Arguments extends unknown[]>(args: Arguments): Arguments {
    return args.map((arg) => (typeof arg === 'function' ? this.tracked(arg as Callback) : arg)) as Arguments;
  }

  /** Gives an error to every callback that is pending, and to any that comes later. */
  fail(error: Error): void {
    this.failure = error;
    // The callbacks of the writes that succeeded are already queued, and so run first.
    process.nextTick(() => {
      for (const callback of this.pending) callback(error);
    });
  }

  private tracked(callback: Callback): Callback {
    const callOnce: Callback = (error) => {
      if (this.pending.delete(callOnce)) callback(error);
    };
    this.pending.add(callOnce);
    if (this.failure) this.fail(this.failure);
    return callOnce;
  }
}
