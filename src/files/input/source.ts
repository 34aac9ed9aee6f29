import { closeSync, constants, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { attempt, ioError, orNothing, quote } from '../../base/errors.js';
import { BLOCK_SIZE } from '../../locate/framer.js';
import type { Origin } from '../../stream/job.js';
import type { RunListener } from '../../stream/observe/run-observer.js';
import type { Stats } from '../../stream/report.js';
import { fromNanoseconds, type Instant } from '../../time/instant.js';
import { type Compression, LONGEST_MAGIC_NUMBER, sniffCompression } from '../compression/formats.js';
import { unpacked } from '../compression/unpack.js';
import { type FileStats, statOfStandard } from '../descriptors.js';
import { statOf } from '../paths.js';
import { type Screening, screened } from './binary.js';
import { PipeReader, streamOf } from './pipe.js';

/** Reading may never have to wait, so it pauses this often to let signals, timers and workers be heard. */
const BYTES_PER_TURN = 4 << 20;

export const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** These marks stand among the chunks of a followed input. What comes next is from another file. */
export const NEXT_FILE = new Uint8Array(0);
/** What comes next was written just now, and long after the last. */
export const AFTER_PAUSE = new Uint8Array(0);
/** The input is stopped here, and a line that has not ended is left out. */
export const CUT_OFF = new Uint8Array(0);

export interface SourceOptions {
  /** A regular file that is empty or short may not stay so. */
  readonly grows?: boolean;
  /** The writer of a named pipe is waited for as its data is, so that other inputs are heard meanwhile. */
  readonly patient?: boolean;
}

/** One input: a file, or standard input for `-`. */
export class Source implements Origin {
  readonly name: string;
  readonly fd: number;
  readonly stats: FileStats;
  readonly modified: Instant | undefined;
  /** Where a regular file's content starts. Such a file can be read twice; nothing else has a start. */
  readonly start: number | undefined;
  /** How a file that has a `start` is compressed. */
  readonly compression: Compression | undefined;
  /** Which content to refuse as binary. It is set by whoever first knows, before the input is read. */
  screening: Screening | undefined;
  /** The binary format that screening found, such as "a tar archive". */
  binary: string | undefined;
  /** The counts of the last engine that was made for this input. */
  counts: Stats | undefined;
  /** How many stored bytes have been read. */
  position = 0;
  readonly grows: boolean;
  /** It has no more to give for now. Unless it is a regular file, that may be so at any time. */
  isQuiet: boolean;
  /** What has to hear of this input's records, if anything does. */
  readonly watch: RunListener | undefined;
  private readonly unconnected: boolean;
  /** Set once something else has taken the descriptor over. */
  protected release: (() => void) | undefined;
  private closed = false;

  constructor(
    readonly path: string,
    { grows = false, patient = false }: SourceOptions = {},
  ) {
    this.name = nameOf(path);
    // Only Linux is known not to tell of an end before the first writer has come.
    this.unconnected = patient && path !== '-' && process.platform === 'linux' && statOf(path)?.isFIFO() === true;
    const mode = this.unconnected ? constants.O_RDONLY | constants.O_NONBLOCK : 'r';
    this.fd = path === '-' ? 0 : attempt(`read ${quote(path)}`, () => openSync(path, mode));
    this.stats =
      path === '-' ? statOfStandard(0) : attempt(`read ${this.name}`, () => fstatSync(this.fd, { bigint: true }));
    if (this.stats.isDirectory()) {
      this.close();
      throw ioError(`read ${quote(this.name)}`, { code: 'EISDIR' });
    }
    const regular = this.stats.isFile();
    this.grows = grows;
    this.isQuiet = !regular;
    this.modified = regular ? fromNanoseconds(this.stats.mtimeNs) : undefined;
    // Files under /proc claim to be empty, and may differ from one reading to the next.
    this.start = !regular || (this.size === 0 && !grows) ? undefined : path === '-' ? offsetOfStandardInput() : 0;
    if (this.start === undefined) return;
    const compression = sniffCompression(this.readAt(Buffer.alloc(LONGEST_MAGIC_NUMBER), this.start));
    this.compression = compression === 'undecided' ? undefined : compression;
  }

  get size(): number {
    return Number(this.stats.size);
  }

  /** The content, unpacked. A chunk is only good until the next is asked for. */
  chunks(chunkSize = BLOCK_SIZE): AsyncGenerator<Uint8Array> {
    return this.content(this.counted(this.stats.isFile() ? this.read(null, chunkSize) : this.live(chunkSize)));
  }

  /** The content of a regular file, without moving its position. */
  preview(): AsyncGenerator<Uint8Array> {
    return this.content(this.read(this.start ?? 0, BLOCK_SIZE));
  }

  /** A regular file's stored bytes from a position on. */
  chunksFrom(position: number): AsyncGenerator<Uint8Array> {
    this.position = position;
    return this.counted(this.read(position, BLOCK_SIZE));
  }

  /** The same, for a reader that goes on to the very end. */
  restFrom(position: number): AsyncGenerator<Uint8Array> {
    return this.chunksFrom(position);
  }

  /** Reads into a buffer, from a position or else from the file's own, and returns the part that was filled. */
  readAt(buffer: Buffer, position: number | null): Buffer {
    // An unpacker reads ahead, and by then the descriptor may be another file's.
    if (this.closed) return buffer.subarray(0, 0);
    const length = attempt(`read ${this.name}`, () => readSync(this.fd, buffer, 0, buffer.length, position));
    return buffer.subarray(0, length);
  }

  /** May be called more than once. */
  close(): void {
    if (this.closed) return;
    this.closed = true;
    if (this.release) this.release();
    else if (this.fd !== 0) closeSync(this.fd);
  }

  protected content(stored: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    const chunks = unpacked(stored, this.name);
    return this.screening ? screened(chunks, this) : chunks;
  }

  private async *counted(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      this.position += chunk.length;
      yield chunk;
    }
  }

  private read(start: number | null, chunkSize: number): AsyncGenerator<Uint8Array> {
    const buffer = Buffer.allocUnsafeSlow(chunkSize);
    return inTurns((done) => this.readAt(buffer, start === null ? null : start + done));
  }

  /** Pipes and terminals are waited for in the event loop, whether they block or not. */
  private async *live(chunkSize: number): AsyncGenerator<Uint8Array> {
    const { fd, stats } = this;
    try {
      if ((stats.isFIFO() || stats.isSocket()) && process.platform !== 'win32') {
        const pipe = new PipeReader(fd, Buffer.allocUnsafeSlow(chunkSize), this.unconnected);
        this.release = () => pipe.close();
        yield* inTurns(() => pipe.read());
      } else {
        const stream = streamOf(fd);
        this.release = () => stream.destroy();
        yield* stream;
      }
    } catch (error) {
      throw ioError(`read ${this.name}`, error);
    }
  }
}

/** What messages call an input. */
export const nameOf = (path: string): string => (path === '-' ? 'stdin' : path);

/** Opens an input for the length of `use`. */
export async function withSource<T>(path: string, use: (source: Source) => Promise<T>): Promise<T> {
  const source = new Source(path);
  try {
    return await use(source);
  } finally {
    source.close();
  }
}

/** Calls `read`, with how many bytes it has given so far, until it gives none. */
async function* inTurns(read: (done: number) => Buffer | Promise<Buffer>): AsyncGenerator<Uint8Array> {
  for (let done = 0, turnAt = BYTES_PER_TURN; ; ) {
    const chunk = await read(done);
    if (chunk.length === 0) return;
    done += chunk.length;
    yield chunk;
    if (done < turnAt) continue;
    turnAt = done + BYTES_PER_TURN;
    await nextTurn();
  }
}

/**
 * A shell may have read part of the file already. Node cannot ask how much, but Linux tells.
 * Elsewhere the file is read as a pipe is, from wherever it stands.
 */
function offsetOfStandardInput(): number | undefined {
  if (process.platform !== 'linux') return undefined;
  return orNothing(() => Number(/^pos:\s*(\d+)/.exec(readFileSync('/proc/self/fdinfo/0', 'latin1'))?.[1] ?? 0));
}
