import type { Note } from '../../base/notes.js';
import { statOf } from '../paths.js';
import { Claims } from './claims.js';
import { FollowedSource } from './followed-source.js';
import { isRotationOf } from './rotated.js';
import { watchName } from './watch.js';

/** How often files are looked at, besides when the system tells of a change. */
const POLL_MS = 250;

/** `--follow`: opens the inputs of a run, keeps them looking for news, and stops them. */
export class Following {
  private readonly sources: FollowedSource[] = [];
  /** Each looks for a file that is missing. */
  private readonly lookouts = new Set<() => void>();
  private readonly timer = setInterval(() => this.wake(), POLL_MS);
  private readonly claims = new Claims();
  private stopped = false;

  constructor(
    private readonly paths: readonly string[],
    private readonly note: (note: Note) => void,
  ) {}

  /** Nothing if the path leads nowhere as yet, or to a file that another input reads. */
  open(path: string): FollowedSource | undefined {
    if (path !== '-' && !this.isFree(path)) return undefined;
    const source = new FollowedSource(path, this.isRotated(path), { claims: this.claims, note: this.note });
    this.sources.push(source);
    if (this.stopped) source.stop();
    return source;
  }

  /** Waits for a file that `open` did not give. Gives nothing if the run is stopped first. */
  async waitFor(path: string): Promise<FollowedSource | undefined> {
    if (this.isRotated(path)) return undefined;
    if (!statOf(path)) this.note({ code: 'WAITING', message: `waiting for ${path}, which does not exist yet` });
    await new Promise<void>((resolve) => {
      const look = (): void => {
        if (!this.stopped && !this.isFree(path)) return;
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

  /** When app.log becomes app.log.1, that name has nothing new. */
  private isRotated(path: string): boolean {
    return this.paths.some((live) => isRotationOf(path, live));
  }

  private isFree(path: string): boolean {
    return statOf(path) !== undefined && !this.claims.covers(path);
  }

  private wake(): void {
    for (const source of this.sources) source.wake();
    for (const look of this.lookouts) look();
  }
}
