/** Logs mix a few layouts at most. Past this many habits, no more are learnt. */
const MOST_HABITS = 256;

type HabitsState = [key: string, habit: string][];

/** Recalls a habit of the stamp's layout. See `Habits.recall`. */
export type Recall = <Habit extends string>(name: string, shows: Habit | undefined) => Habit | undefined;

/**
 * What an input has shown of the choices that one stamp can hide: `Dec 14` does not tell how the 4th is padded,
 * nor `May` whether months are abbreviated. The first stamp that shows a habit settles it.
 */
export class Habits {
  /** Goes up with every change. */
  revision = 0;
  private known = new Map<string, string>();

  get state(): HabitsState {
    return [...this.known].sort(([a], [b]) => (a < b ? -1 : 1));
  }

  set state(state: HabitsState) {
    if (JSON.stringify(state) === JSON.stringify(this.state)) return;
    this.known = new Map(state);
    this.revision++;
  }

  /** What the stamp in hand `shows`, or else what an earlier one did. */
  recall<Habit extends string>(key: string, shows: Habit | undefined): Habit | undefined {
    if (shows === undefined) return this.known.get(key) as Habit | undefined;
    if (!this.known.has(key) && this.known.size < MOST_HABITS) {
      this.known.set(key, shows);
      this.revision++;
    }
    return shows;
  }
}
