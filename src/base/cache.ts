/** Remembers up to `capacity` results. When it is full, the oldest makes room. */
export class Cache<Key, Value> {
  private readonly entries = new Map<Key, Value>();

  constructor(private readonly capacity: number) {}

  get(key: Key, make: (key: Key) => Value): Value {
    let value = this.entries.get(key);
    if (value === undefined) {
      value = make(key);
      if (this.entries.size >= this.capacity) this.entries.delete(this.entries.keys().next().value as Key);
      this.entries.set(key, value);
    }
    return value;
  }
}

/** Puts off `make` until its result is first wanted. */
export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
