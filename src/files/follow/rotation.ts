import { constants, type FSWatcher, openSync, readdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { attempt, ioError, orNothing, quote, systemCode } from '../../base/errors.js';
import type { Note } from '../../base/notes.js';
import type { FileStats } from '../descriptors.js';
import { NEXT_FILE } from '../input/source.js';
import { realPathOf, statOf, within } from '../paths.js';
import { Tail } from './tail.js';
import { watchFile, watchName } from './watch.js';

/** How long a newer file waits for the end of the last line of the one before it. */
const HALF_LINE_MS = 250;
/** A writer may go on with a renamed file, so that is let go only when it is this quiet; sooner if there are many. */
const QUIET_MS = { few: 60_000, many: 1000 };
const MANY_FILES = 8;
/** The clock that dates files lags behind the system's by up to a tick. */
const CLOCK_LAG_MS = 20;

/** Whether a path is what rotation makes of another, such as `app.log.1` or `app.log-20240305` of `app.log`. */
export const isRotationOf = (path: string, live: string): boolean =>
  path.startsWith(live) && /^[._-]\d[\d._-]*$/.test(path.slice(live.length));

export interface RotationEvents {
  /** Something may have changed. */
  wake(): void;
  note(note: Note): void;
}

/** The files that have borne one name, read as one input. */
export class Rotation {
  /** From the oldest on. */
  private readonly tails: Tail[];
  /** The one that was last read from, and the one that last had the name. */
  private current: Tail;
  private named: Tail;
  private lookedAt = Date.now();
  private heldUpSince: number | undefined;
  private readonly folderWatcher: FSWatcher | undefined;

  /** Without a `path`, only the `first` file is followed, whatever becomes of its name. */
  constructor(
    private readonly name: string,
    private readonly path: string | undefined,
    first: Tail,
    private readonly events: RotationEvents,
  ) {
    this.tails = [first];
    this.current = first;
    this.named = first;
    if (path === undefined) return;
    first.watcher = watchFile(path, events.wake);
    this.folderWatcher = watchName(path, events.wake);
  }

  /** The next bytes, after `NEXT_FILE` if they start a file. None if all has been read. */
  read(buffer: Buffer): Uint8Array[] {
    this.lookAtName();
    const tail = this.choose();
    const opens = tail.isNew || (tail !== this.current && this.current.isMidLine);
    const added = attempt(`read ${this.name}`, () => tail.read(buffer));
    if (added === undefined) {
      this.restart(tail);
      return this.read(buffer);
    }
    if (added.length === 0) {
      this.retire();
      return [];
    }
    this.current = tail;
    this.heldUpSince = undefined;
    return opens ? [NEXT_FILE, added] : [added];
  }

  close(): void {
    this.folderWatcher?.close();
    for (const tail of this.tails.splice(0)) tail.close();
  }

  /** The oldest file that has something unread, unless that would break a line. */
  private choose(): Tail {
    const { tails, current } = this;
    if (tails.length === 1) return tails[0];
    // Asking the newest first means that whatever was written before its news is seen too.
    const unread = tails.toReversed().filter(({ hasUnread }) => hasUnread);
    if (!current.isMidLine) return unread.at(-1) ?? this.named;
    const next = unread.findLast((tail) => tails.indexOf(tail) >= tails.indexOf(current)) ?? current;
    if (next === current) return current;
    this.heldUpSince ??= performance.now();
    return performance.now() - this.heldUpSince < HALF_LINE_MS ? current : next;
  }

  /** Opens a new file that has the name, and any that had it and lost it since the last look. */
  private lookAtName(): void {
    const { path, lookedAt } = this;
    const now = Date.now();
    const stats = path === undefined ? undefined : orNothing(() => statSync(path, { bigint: true }));
    if (path === undefined || !stats?.isFile()) return;
    const named = this.holding(stats) ?? this.open(path);
    if (named === undefined) return;
    this.lookedAt = now;
    this.named = named;
    if (this.tails.includes(named)) return;
    named.watcher = watchFile(path, this.events.wake);
    const known = this.tails.push(named) - 1;
    const added = [...this.openRotated(lookedAt), named];
    this.tails.splice(known, 1, ...added.sort((a, b) => Number(a.stats.mtimeNs - b.stats.mtimeNs)));
  }

  /** After a truncation: reads what is left in the copy that was made first, if there is one, and then from the top. */
  private restart(tail: Tail): void {
    const candidates = this.openRotated(this.lookedAt - QUIET_MS.few);
    const copy = candidates.findLast((each) => each.takeOver(tail));
    for (const each of candidates) if (each !== copy) each.close();
    tail.restart();
    if (copy) this.tails.splice(this.tails.indexOf(tail), 0, copy);
    if (copy && tail === this.current) this.current = copy;
    if (!copy)
      this.events.note({ code: 'TRUNCATED', message: `${this.name} was truncated, and is read from its start` });
  }

  private retire(): void {
    const { tails, current, named } = this;
    const quiet = tails.length > MANY_FILES ? QUIET_MS.many : QUIET_MS.few;
    const isDone = (tail: Tail): boolean =>
      tail !== named && performance.now() - tail.grewAt > quiet && !tail.hasUnread;
    for (const tail of tails.slice(0, tails.indexOf(current)).filter(isDone)) {
      tails.splice(tails.indexOf(tail), 1);
      tail.close();
    }
  }

  private holding(stats: FileStats): Tail | undefined {
    return this.tails.find((tail) => tail.stats.ino === stats.ino && tail.stats.dev === stats.dev);
  }

  /** Opens the plain files with a rotated name that were written after a time, and are not open yet. Higher numbers come first. */
  private openRotated(after: number): Tail[] {
    const live = this.path && realPathOf(this.path);
    if (!live) return [];
    return (orNothing(() => readdirSync(dirname(live))) ?? [])
      .map((entry) => within(dirname(live), entry))
      .filter((path) => isRotationOf(path, live) && (statOf(path)?.mtimeMs ?? 0) >= after - CLOCK_LAG_MS)
      .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
      .flatMap((path) => this.open(path) ?? [])
      .filter((tail) => !this.tails.includes(tail));
  }

  /** The name may have gone to another file, even to one that is open, since it was looked at. */
  private open(path: string): Tail | undefined {
    try {
      const tail = new Tail(openSync(path, constants.O_RDONLY | constants.O_NONBLOCK));
      const held = this.holding(tail.stats);
      if (held === undefined && tail.isPlainFile) return tail;
      tail.close();
      return held;
    } catch (error) {
      const { message } = ioError(`follow ${quote(path)} for now`, error);
      if (systemCode(error) !== 'ENOENT') this.events.note({ code: 'WAITING', message });
      return undefined;
    }
  }
}
