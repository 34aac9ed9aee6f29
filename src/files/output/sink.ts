import { ioError, systemCode } from '../../base/errors.js';
import { writeAll } from '../descriptors.js';

/** Where output goes. Once `write` has returned or its promise has settled, the caller may change the bytes. */
export interface Sink {
  write(bytes: Uint8Array): void | Promise<void>;
  end(): void | Promise<void>;
  /** Rejects as soon as the sink fails by itself, which a writer that waits for a live input would not notice. */
  broken?(): Promise<unknown>;
  /** Stops without an `end`. Nothing more is written afterwards, so the descriptor may be closed and used again. */
  abandon?(): void;
}

/** Whoever was reading the output has gone, as `head` does. That is no failure. */
export class ReaderGone extends Error {}

/** What a write to a closed pipe or socket fails with. Windows says EOF. */
const CLOSED_BY_READER = ['EPIPE', 'ECONNRESET', 'EOF'];

export function descriptorSink(fd: number, name: string): Sink {
  return {
    write(bytes) {
      try {
        writeAll(fd, bytes);
      } catch (error) {
        throw CLOSED_BY_READER.includes(systemCode(error) ?? '')
          ? new ReaderGone()
          : ioError(`write to ${name}`, error);
      }
    },
    end() {},
  };
}

export const STANDARD_OUTPUT = descriptorSink(1, 'standard output');
export const NOWHERE: Sink = { write() {}, end() {} };
