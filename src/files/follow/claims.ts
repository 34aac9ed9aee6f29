import { orNothing } from '../../base/errors.js';
import type { FileStats } from '../descriptors.js';
import { exactStatOf } from '../paths.js';
import { Tail } from './tail.js';

const MOST_REMEMBERED = 4096;

const keyOf = ({ dev, ino }: FileStats): string => `${dev} ${ino}`;

/** The files that a run reads or has read, so that none is read twice, whatever names it comes to have. */
export class Claims {
  private readonly tails = new Map<string, Tail>();

  add(tail: Tail): void {
    const { tails } = this;
    tails.set(keyOf(tail.stats), tail);
    if (tails.size <= MOST_REMEMBERED) return;
    const [oldest] = [...tails].find(([, { isOpen }]) => !isOpen) ?? [''];
    tails.delete(oldest);
  }

  /** What has a file open. */
  holderOf(stats: FileStats): Tail | undefined {
    const tail = this.tails.get(keyOf(stats));
    return tail?.isOpen ? tail : undefined;
  }

  /** Whether the file at a path is being read, or has been. */
  covers(path: string): boolean {
    const stats = exactStatOf(path);
    if (!stats || !this.tails.has(keyOf(stats))) return false;
    const tail = orNothing(() => this.open(path));
    tail?.close();
    return !tail?.isNew;
  }

  /** Opens a plain file that nothing has open, at the point to which it was read before. It is not claimed yet. */
  open(path: string): Tail | undefined {
    const tail = Tail.open(path);
    const earlier = this.tails.get(keyOf(tail.stats));
    if (earlier?.isOpen || !tail.isPlainFile) return void tail.close();
    if (earlier) tail.takeOver(earlier);
    return tail;
  }
}
