import { type Instant, isBefore } from './instant.js';

/** The earliest and the latest of the times that it was shown. Until then both are infinite. */
export class Span {
  readonly earliest = { seconds: Infinity, nanos: 0 };
  readonly latest = { seconds: -Infinity, nanos: 0 };

  get empty(): boolean {
    return this.earliest.seconds === Infinity;
  }

  include(time: Instant): void {
    if (isBefore(time, this.earliest)) copy(time, this.earliest);
    if (isBefore(this.latest, time)) copy(time, this.latest);
  }

  /** Takes in another span, which may have come from another thread as plain data. */
  join({ earliest, latest }: Pick<Span, 'earliest' | 'latest'>): void {
    if (earliest.seconds === Infinity) return;
    this.include(earliest);
    this.include(latest);
  }

  clear(): void {
    this.earliest.seconds = Infinity;
    this.latest.seconds = -Infinity;
  }
}

function copy({ seconds, nanos }: Instant, into: Span['earliest']): void {
  into.seconds = seconds;
  into.nanos = nanos;
}
