import type { Note } from '../../base/notes.js';
import { statOf } from '../paths.js';
import { FollowedSource } from './followed-source.js';
import { isRotationOf } from './rotation.js';
import { watchName } from './watch.js';

/** How often files are looked at, besides when the system tells of a change. */
const POLL_MS = 250;

/** `--follow`: opens the inputs of a run, keeps them looking for news, and stops them. */
export class Following {
  private readonly sources: FollowedSource[] = [];
  /** Each looks for a file that is missing. */
  private readonly lookouts = new Set<() => void>();
  private readonly timer = setInterval(() => this.wake(), POLL_MS);
  private stopped = false;

  constructor(
    private readonly paths: readonly string[],
    private readonly note: (note: Note) => void,
  ) {}

  /** Nothing if the path leads nowhere as yet. */
  open(path: string): FollowedSource | undefined {
    if (path !== '-' && statOf(path) === undefined) return undefined;
    // When app.log becomes app.log.1, that name has nothing new.
    const byName = path !== '-' && !this.paths.some((live) => isRotationOf(path, live));
    const source = new FollowedSource(path, byName, this.note);
    this.sources.push(source);
    if (this.stopped) source.stop();
    return source;
  }

  /** Waits for a file that is missing. Gives nothing if the run is stopped first. */
  async waitFor(path: string): Promise<FollowedSource | undefined> {
    this.note({ code: 'WAITING', message: `waiting for ${path}, which does not exist yet` });
    await new Promise<void>((resolve) => {
      const look = (): void => {
        if (!this.stopped && statOf(path) === undefined) return;
        watcher?.close();
        this.lookouts.delete(look);
        resolve();
      };
      const watcher = watchName(path, look);
      this.lookouts.add(look);
      look();
    });
    return this.stopped ? undefined : (this.open(path) ?? this.waitFor(path));
  }

  /** Ends every input where it stands. */
  stop(): void {
    this.stopped = true;
    clearInterval(this.timer);
    for (const source of this.sources) source.stop();
    this.wake();
  }

  private wake(): void {
    for (const source of this.sources) source.wake();
    for (const look of this.lookouts) look();
  }
}
