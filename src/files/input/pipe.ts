import { createReadStream, readSync } from 'node:fs';
import type { Socket, SocketConstructorOpts } from 'node:net';
import type { Readable } from 'node:stream';
import { systemCode } from '../../base/errors.js';
import { net, tty } from '../../base/libraries.js';

/**
 * Reads a pipe or a socket into one buffer. While the writer keeps ahead it is read directly, which is much cheaper than
 * a stream; only when it runs dry does the event loop wait for it.
 */
export class PipeReader {
  /** Opening it makes the descriptor non-blocking. */
  private readonly socket: Socket;
  private waiting: { resolve(length: number): void; reject(error: Error): void } | undefined;

  constructor(
    private readonly fd: number,
    private readonly buffer: Buffer,
    /** It may have had no writer yet, and would then read as if it had ended. */
    private unconnected: boolean,
  ) {
    const callback = (length: number): boolean => {
      this.waiting?.resolve(length);
      return false;
    };
    const options = { fd, writable: false, manualStart: true, onread: { buffer, callback } };
    this.socket = new (net().Socket)(options as SocketConstructorOpts);
    this.socket.on('end', () => this.waiting?.resolve(0)).on('error', (error) => this.waiting?.reject(error));
  }

  /** What has arrived, once anything has. Empty at the end. It is only good until the next call. */
  async read(): Promise<Buffer> {
    const length =
      (this.unconnected ? undefined : this.readArrived()) ??
      (await new Promise<number>((resolve, reject) => {
        this.waiting = { resolve, reject };
        this.socket.resume();
      }));
    this.unconnected = false;
    return this.buffer.subarray(0, length);
  }

  close(): void {
    this.socket.destroy();
  }

  private readArrived(): number | undefined {
    try {
      return readSync(this.fd, this.buffer);
    } catch (error) {
      if (systemCode(error) !== 'EAGAIN') throw error;
      return undefined;
    }
  }
}

/**
 * A stream for a terminal, a device, or a pipe under Windows. Unlike `process.stdin` it also works on a worker thread.
 * A file stream is the last resort, since the process cannot end while that is waiting for input.
 */
export function streamOf(fd: number): Readable {
  if (tty().isatty(fd)) return new (tty().ReadStream)(fd);
  try {
    if (process.platform === 'win32') return new (net().Socket)({ fd, readable: true, writable: false });
  } catch {
    // It is no pipe that Windows can wait for.
  }
  return createReadStream('', { fd });
}
