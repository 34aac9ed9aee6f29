import { setTimeout as sleep } from 'node:timers/promises';
import type { Note } from '../../base/notes.js';
import { statOf } from '../paths.js';
import { FollowedSource } from './followed-source.js';
import { isRotationOf } from './rotation.js';

/** How often files are looked at, besides when the system tells of a change. */
const POLL_MS = 250;

/** `--follow`: opens the inputs of a run, keeps them looking for news, and stops them. */
export class Following {
  private readonly sources: FollowedSource[] = [];
  private readonly timer = setInterval(() => {
    for (const source of this.sources) source.wake();
  }, POLL_MS);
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
    while (!this.stopped) {
      const source = this.open(path);
      if (source) return source;
      await sleep(POLL_MS);
    }
    return undefined;
  }

  /** Ends every input where it stands. */
  stop(): void {
    this.stopped = true;
    clearInterval(this.timer);
    for (const source of this.sources) source.stop();
  }
}
