import type { FSWatcher } from 'node:fs';
import { attempt, ioError, quote, systemCode } from '../../base/errors.js';
import type { Note } from '../../base/notes.js';
import { NEXT_FILE } from '../input/source.js';
import { exactStatOf, isSameFile } from '../paths.js';
import type { Claims } from './claims.js';
import { openRotated } from './rotated.js';
import type { Tail } from './tail.js';
import { watchFile, watchName } from './watch.js';

/** How long a newer file waits for the end of the last line of the one before it. */
const HALF_LINE_MS = 250;
/** A writer may go on with a renamed file, so that is let go only when it is this quiet; sooner if there are many. */
const QUIET_MS = { few: 60_000, many: 1000 };
const MANY_FILES = 8;
/** The time of a file's last change may lag behind the clock: mostly by a tick, and on some systems by seconds. */
const LAG_MS = { usual: 20, most: 2000 };

export interface RotationContext {
  readonly claims: Claims;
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
  /** A rotated file that was last written before this is from before the run, or has been seen. */
  private horizon = Date.now() - LAG_MS.usual;
  /** The last change of a named file that has given nothing yet. */
  private emptyAt = 0;
  private heldUpSince: number | undefined;
  private readonly folderWatcher: FSWatcher | undefined;

  /** Without a `path`, only the `first` file is followed, whatever becomes of its name. */
  constructor(
    private readonly name: string,
    private readonly path: string | undefined,
    first: Tail,
    private readonly context: RotationContext,
  ) {
    this.tails = [first];
    this.current = first;
    this.named = first;
    context.claims.add(first);
    if (path === undefined) return;
    first.watcher = watchFile(path, context.wake);
    this.folderWatcher = watchName(path, context.wake);
  }

  /** The next bytes, after `NEXT_FILE` if they start a file. None if all has been read. */
  read(buffer: Buffer): Uint8Array[] {
    const now = Date.now();
    const hasName = this.lookAtName();
    this.lookBehindEmpty();
    const tail = this.choose();
    const opens = tail.isNew || (tail !== this.current && this.current.isMidLine);
    const added = attempt(`read ${this.name}`, () => tail.read(buffer));
    if (added === undefined) {
      this.restart(tail);
      return this.read(buffer);
    }
    if (hasName && tail === this.named) this.horizon = Math.max(this.horizon, now - LAG_MS.most);
    if (added.length === 0) {
      this.retire();
      return [];
    }
    this.current = tail;
    this.heldUpSince = undefined;
    if (tail.isCopy && !tail.hasUnread) this.drop(tail);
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
    if (!current.isMidLine || !current.isOpen) return unread.at(-1) ?? this.named;
    const next = unread.findLast((tail) => tails.indexOf(tail) >= tails.indexOf(current)) ?? current;
    if (next === current) return current;
    this.heldUpSince ??= performance.now();
    return performance.now() - this.heldUpSince < HALF_LINE_MS ? current : next;
  }

  /** Opens a new file that has the name, and any that had it since the last look. Returns whether `named` has it. */
  private lookAtName(): boolean {
    const { path, tails } = this;
    const { claims, wake } = this.context;
    const stats = path === undefined ? undefined : exactStatOf(path);
    if (path === undefined || !stats?.isFile()) return false;
    const holder = claims.holderOf(stats);
    if (holder && tails.includes(holder)) this.named = holder;
    if (holder) return holder === this.named;
    const named = this.open(path);
    if (named === undefined) return false;
    named.watcher = watchFile(path, wake);
    // If it has lost the name again already, it is among the missed, in its place.
    const missed = openRotated(path, this.horizon, claims);
    const twin = missed.findIndex((tail) => isSameFile(tail.stats, named.stats));
    if (twin < 0) missed.push(named);
    else missed.splice(twin, 1, named)[0].close();
    for (const tail of missed) {
      // The old file may have been copied and removed, and not renamed.
      if (tail !== named && tail.isPartOf(this.named)) tail.enterAt(tail.size);
      claims.add(tail);
      tails.push(tail);
    }
    this.named = named;
    return true;
  }

  private open(path: string): Tail | undefined {
    try {
      return this.context.claims.open(path);
    } catch (error) {
      const { message } = ioError(`follow ${quote(path)} for now`, error);
      if (systemCode(error) !== 'ENOENT') this.context.note({ code: 'WAITING', message });
      return undefined;
    }
  }

  /** If nothing of a file has been read, it does not show that it was filled and truncated. Only a copy does. */
  private lookBehindEmpty(): void {
    const { named, emptyAt } = this;
    if (!named.isNew) return;
    this.emptyAt = named.changedAt;
    if (this.emptyAt !== emptyAt || named.hasUnread) this.takeCopies();
  }

  /** After a truncation: reads what is left in the copies that were made first, and then from the top. */
  private restart(tail: Tail): void {
    const isSaved = tail === this.named && this.takeCopies();
    tail.enterAt(0);
    const message = `${this.name} was truncated, and is read from its start`;
    if (!isSaved) this.context.note({ code: 'TRUNCATED', message });
  }

  /** Takes up the copies of what the named file no longer has. Returns whether one goes on from where it was read to. */
  private takeCopies(): boolean {
    const { path, named, tails } = this;
    const { claims } = this.context;
    let isFound = named.isNew;
    let isSaved = false;
    for (const copy of path === undefined ? [] : openRotated(path, this.horizon, claims)) {
      if (!isFound && copy.takeOver(named)) {
        isFound = true;
        isSaved = true;
        if (this.current === named) this.current = copy;
      } else if (!isFound && copy.opensLike(named)) {
        // More was read than had been written when this was copied.
        isFound = true;
        copy.enterAt(copy.size);
      } else if (copy.isPartOf(named)) {
        // Its truncation is still to come.
        copy.close();
        continue;
      }
      copy.isCopy = true;
      claims.add(copy);
      if (copy.hasUnread) tails.splice(tails.indexOf(named), 0, copy);
      else copy.close();
    }
    return isSaved;
  }

  private retire(): void {
    const { tails, current, named } = this;
    const quiet = tails.length > MANY_FILES ? QUIET_MS.many : QUIET_MS.few;
    for (const tail of tails.slice(0, Math.max(tails.indexOf(current), 0))) {
      if (tail !== named && performance.now() - tail.grewAt > quiet && !tail.hasUnread) this.drop(tail);
    }
  }

  private drop(tail: Tail): void {
    this.tails.splice(this.tails.indexOf(tail), 1);
    tail.close();
  }
}
