import { NOTHING } from '../bytes/ascii.js';

/** Takes a table's head off the start of a further file of it, however that is cut. */
export class RepeatedHead {
  /** Whether it was there. */
  found = false;
  /** What has come so far, while all of it agrees. */
  private start: Buffer | undefined = NOTHING;

  constructor(private readonly head: Buffer) {}

  strip(text: Uint8Array): Uint8Array {
    if (this.start === undefined) return text;
    const { head } = this;
    const start = Buffer.concat([this.start, text]);
    const agrees = start.subarray(0, head.length).equals(head.subarray(0, start.length));
    this.start = agrees && start.length < head.length ? start : undefined;
    this.found = agrees && this.start === undefined;
    return agrees ? start.subarray(head.length) : start;
  }
}
