// zstd, xz and bzip2, through the system's own programs. No shell is involved, and no file name is passed to them.
import type { ChildProcessWithoutNullStreams, SpawnOptionsWithoutStdio } from 'node:child_process';
import { dirname } from 'node:path';
import { DamagedInput, ioError, systemCode, TsconvError } from '../../base/errors.js';
import type { Sink } from '../output/sink.js';
import type { ChunkReader } from './chunk-reader.js';
import type { Compression } from './formats.js';

type ProgramName = Exclude<Compression, 'gzip'>;

/** Without `--long`, zstd refuses the files that were made with that flag. */
const UNPACK_FLAGS: Record<ProgramName, string[]> = { zstd: ['-dc', '--long=31'], xz: ['-dc'], bzip2: ['-dc'] };
const LONGEST_COMPLAINT = 1000;

/** What it takes to find and start a program. */
const START_VARIABLES = /^(PATH|PATHEXT|SystemRoot|HOME|TMPDIR|(DY)?LD_LIBRARY_PATH)$/i;
/** A level or a number of threads, which changes how hard a program packs and not what. */
const EFFORT =
  /^(?:ZSTD_(?:CLEVEL|NBTHREADS)=-?\d+|(?:XZ_OPT|XZ_DEFAULTS|BZIP2?)=(?: *(?:-\de?|-e|-T ?\d+|--threads=\d+))+ *)$/;

/** These programs take flags and even file names from variables, with which they would drop data and not say so. */
function environment(): NodeJS.ProcessEnv {
  const isSafe = ([name, value]: [string, unknown]): boolean =>
    START_VARIABLES.test(name) || EFFORT.test(`${name}=${value}`);
  return Object.fromEntries(Object.entries(process.env).filter(isSafe));
}

function spawnOptions(): SpawnOptionsWithoutStdio {
  // Windows looks for a program in the working folder first, and that may be a folder of someone else's logs.
  const cwd = process.platform === 'win32' ? dirname(process.execPath) : undefined;
  return { cwd, env: environment(), windowsHide: true };
}

function startFailure(name: ProgramName, action: string, error: unknown): TsconvError {
  if (systemCode(error) !== 'ENOENT') return ioError(`${action} with the program ${name}`, error);
  return new TsconvError('IO', `cannot ${action}: the program ${name} was not found; install it, or add it to PATH`);
}

/** A running program that filters its standard input. */
class Program {
  readonly child: ChildProcessWithoutNullStreams;
  private readonly closed: Promise<unknown>;
  private startError: unknown;
  private messages = '';

  constructor(
    private readonly name: ProgramName,
    flags: string[],
    /** Completes "cannot ...". */
    private readonly action: string,
  ) {
    const child = process.getBuiltinModule('node:child_process').spawn(name, flags, spawnOptions());
    this.child = child;
    this.closed = new Promise((resolve) => child.on('close', resolve));
    child.on('error', (error) => {
      this.startError = error;
    });
    // Node makes no pipes when it is out of descriptors.
    if (!child.stdin) throw ioError(action, { code: 'EMFILE' });
    // If the program stops reading, the way that it ends tells why.
    child.stdin.on('error', () => {});
    child.stderr.on('data', (text) => {
      if (this.messages.length < LONGEST_COMPLAINT) this.messages += text;
    });
  }

  /** Resolves once the bytes may be changed, to whether the program took them. */
  write(bytes: Uint8Array): Promise<boolean> {
    return new Promise((resolve) => this.child.stdin.write(bytes, (error) => resolve(!error)));
  }

  /** Settles only if the program is killed, as `complaint` then does. */
  async killed(): Promise<unknown> {
    await this.closed;
    return this.child.signalCode ? this.complaint() : new Promise(() => {});
  }

  /** Waits for the program to end. Returns what it had against its input, if anything. */
  async complaint(): Promise<string | undefined> {
    const { name, action, child } = this;
    await this.closed;
    if (this.startError) throw startFailure(name, action, this.startError);
    if (child.signalCode) throw new TsconvError('IO', `cannot ${action}: ${name} was ended by ${child.signalCode}`);
    // bzip2 leaves out what follows its data, and still reports success.
    if (child.exitCode === 0 && !this.messages.includes('trailing garbage')) return undefined;
    const [firstLine] = this.messages.trim().split('\n');
    return firstLine.replace(/^.*stdin\W* ?: /, '').trim() || `${name} ended with code ${child.exitCode}`;
  }
}

/** Unpacks the rest of an input. What was readable comes before any error. */
export async function* unpackWith(program: ProgramName, input: ChunkReader, name: string): AsyncGenerator<Uint8Array> {
  const running = new Program(program, UNPACK_FLAGS[program], `unpack ${name}`);
  const { child } = running;
  const feed = async (): Promise<void> => {
    for (let chunk = await input.read(); chunk && (await running.write(chunk)); chunk = await input.read());
    child.stdin.end();
  };
  feed().catch((error) => child.stdout.destroy(error));
  try {
    yield* child.stdout;
    const complaint = await running.complaint();
    if (complaint === undefined) return;
    throw new DamagedInput(
      `${name}: the ${program} data is damaged or cut off (${complaint}); fetch the file again, or wait until it is complete`,
    );
  } finally {
    child.stdin.destroy();
    child.kill();
  }
}

export function packAtOnceWith(program: ProgramName, input: Uint8Array, name: string): Buffer {
  const { error, status, signal, stdout, stderr } = process
    .getBuiltinModule('node:child_process')
    .spawnSync(program, ['-c'], { ...spawnOptions(), input, maxBuffer: Number.POSITIVE_INFINITY });
  if (error) throw startFailure(program, `compress ${name}`, error);
  if (status === 0) return stdout;
  throw new TsconvError('IO', `cannot compress ${name} with ${program}: ${`${stderr}`.trim() || (signal ?? status)}`);
}

/** Compresses on the way to a sink that writes synchronously. */
export function packWith(program: ProgramName, sink: Sink, name: string): Sink {
  const action = `compress ${name}`;
  const running = new Program(program, ['-c'], action);
  const { child } = running;
  let writeError: unknown;
  child.stdout.on('data', (bytes) => {
    try {
      if (!writeError) sink.write(bytes);
    } catch (error) {
      writeError = error;
      child.kill();
    }
  });
  const end = async (): Promise<void> => {
    child.stdin.end();
    const complaint = await running.complaint().finally(() => {
      if (writeError) throw writeError;
    });
    if (complaint !== undefined) throw new TsconvError('IO', `cannot ${action} with ${program}: ${complaint}`);
  };
  return {
    async write(bytes) {
      if (await running.write(bytes)) return;
      await end();
      throw new TsconvError('IO', `cannot ${action}: ${program} stopped reading`);
    },
    end,
    broken: () =>
      running.killed().catch((error) => {
        throw writeError ?? error;
      }),
    abandon() {
      child.stdout.destroy();
      child.stdin.destroy();
      child.kill();
    },
  };
}
