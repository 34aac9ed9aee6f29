// This stands apart from its implementation, so that the published types do not reach into the engine.
import type { Transform } from 'node:stream';
import type { Stats, Warning } from '../report.js';

/** A `stream.Transform` that also tells what it has done. */
export interface TsconvStream extends Transform {
  readonly stats: Readonly<Stats>;
  on(event: 'warning', listener: (warning: Warning) => void): this;
  // biome-ignore lint/suspicious/noExplicitAny: this is the signature that every other event has in Node's types
  on(event: string | symbol, listener: (...args: any[]) => void): this;
}
