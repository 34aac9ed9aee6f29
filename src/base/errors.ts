/**
 * - `USAGE`: an option, format or zone that cannot be used.
 * - `BAD_VALUE`: text that should be a time or a duration and is none.
 * - `AMBIGUOUS_DATE`: nothing settles the order of day and month.
 * - `BAD_INPUT`: input whose structure cannot be followed, such as an unclosed quote or a cut-off gzip.
 * - `LIMIT`: a documented limit was passed.
 * - `IO`: a file, a worker or the clipboard failed.
 */
export type ErrorCode = 'USAGE' | 'BAD_VALUE' | 'AMBIGUOUS_DATE' | 'BAD_INPUT' | 'LIMIT' | 'IO';

/** Every error that tsconv raises on purpose. Programs may rely on `code`; the message is for people. */
export class TsconvError extends Error {
  override readonly name = 'TsconvError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(escapeControls(message), options);
    this.code = code;
  }
}

/** Input that breaks off. What came before the break is sound. */
export class DamagedInput extends TsconvError {
  constructor(message: string) {
    super('BAD_INPUT', message);
  }
}

export function usageError(message: string): TsconvError {
  return new TsconvError('USAGE', message);
}

const SYSTEM_REASONS: Record<string, string> = {
  ENOENT: 'no such file or folder; check the name',
  EACCES: 'permission denied; check the rights on the file and its folder',
  EPERM: 'not permitted; check the rights on the file and its folder',
  EISDIR: 'it is a folder; name the files in it',
  ENOTDIR: 'part of the path is not a folder; check the name',
  ENOSPC: 'no space left on the device; free some, or write elsewhere',
  EDQUOT: 'the disk quota is used up; free some space, or write elsewhere',
  EFBIG: 'the file is too large for this file system or its limits; write elsewhere',
  EROFS: 'the file system is read-only; write elsewhere',
  EMFILE: 'too many open files; raise the limit with `ulimit -n`',
};

/** The `code` of a failed system call, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/** Words a failed system call. `action` completes "cannot ...". */
export function ioError(action: string, cause: unknown): TsconvError {
  if (cause instanceof TsconvError) return cause;
  const reason = SYSTEM_REASONS[systemCode(cause) ?? ''] ?? messageOf(cause);
  return new TsconvError('IO', `cannot ${action}: ${reason}`, { cause });
}

/** Runs a system call, and words its failure. */
export function attempt<T>(action: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw ioError(action, error);
  }
}

/** The result of a call whose failure is an answer and no error, such as a look at a file that may be missing. */
export function orNothing<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Makes text safe for a terminal: control characters and direction overrides become escapes. */
export function escapeControls(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the purpose
  return text.replace(/[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, (character) => {
    const code = character.charCodeAt(0).toString(16).padStart(2, '0');
    return { '\n': '\\n', '\r': '\\r', '\t': '\\t' }[character] ?? `\\${code.length > 2 ? 'u' : 'x'}${code}`;
  });
}

const LONGEST_QUOTE = 80;

/** A user's text as it appears in a message. */
export function quote(text: string): string {
  return `"${escapeControls(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text)}"`;
}

/** A user's text as one word of a shell command that a message proposes. */
export function shellWord(text: string): string {
  return /^[\w+:,./@-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
