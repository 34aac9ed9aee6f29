import { hasBytesAt, NOTHING } from '../../bytes/ascii.js';
import type { Charset } from '../../bytes/charset.js';

/** `spans[].at` and `.spans.at` are both `spans.at`: a path runs through arrays whether or not it says so. */
export function normalizePath(path: string): string {
  return path.replaceAll('[]', '').replace(/^\$?\.(?=.)/, '');
}

/** A place in a JSON record. A key that holds dots has the same name as the nested keys would. */
export class JsonPath {
  /** The keys met or awaited under this one, and the index of the one that is likely to come next. */
  children: JsonPath[] | undefined;
  expected = 0;

  constructor(
    readonly name: string,
    readonly key: Uint8Array,
    /** Whether a value here is reported. */
    readonly wanted: boolean,
    /** Counts the paths that are remembered from 0, so that callers can keep a list; -1 for any other. */
    readonly number: number,
    readonly parent?: JsonPath,
  ) {}
}

/** Objects keyed by identifiers have no end of paths. Past these numbers, a path is made anew each time it is met. */
const MOST_PATHS = 4096;
const MOST_CHILDREN = 128;

/** Leads from a path to the one under a key, without making a string of a key that it has met before. */
export class JsonPaths {
  /** The values here are the elements of a top-level array. */
  readonly root: JsonPath;
  /** Remembers the keys under the paths that are not remembered, since each identifier mostly has the same ones. */
  private readonly spareKeys = new JsonPath('', NOTHING, true, 0);
  private size = 1;

  /** With none `selected`, every path is wanted. */
  constructor(
    private readonly selected: readonly string[] | undefined,
    private readonly charset: Charset,
  ) {
    this.root = new JsonPath('', NOTHING, selected === undefined, 0);
  }

  /** The path under the key at `start..end`, or nothing if no wanted value can lie there. */
  child(parent: JsonPath, bytes: Uint8Array, start: number, end: number): JsonPath | undefined {
    if (parent.number < 0) {
      const { name, key } = this.child(this.spareKeys, bytes, start, end) as JsonPath;
      return new JsonPath(`${parent.name}.${name}`, key, true, -1, parent);
    }
    parent.children ??= this.awaited(parent);
    const { children } = parent;
    for (let tries = children.length, i = parent.expected; tries > 0; tries--, i++) {
      if (i >= children.length) i = 0;
      const { key } = children[i];
      if (key.length !== end - start || !hasBytesAt(bytes, start, key)) continue;
      parent.expected = i + 1;
      return children[i];
    }
    if (this.selected !== undefined) return undefined;

    const key = Buffer.from(bytes.subarray(start, end));
    const name = this.prefix(parent) + this.charset.decode(key);
    const remembered = children.length < MOST_CHILDREN && (this.size < MOST_PATHS || parent === this.spareKeys);
    const path = new JsonPath(name, key, true, remembered ? this.size++ : -1, parent);
    if (remembered) children.push(path);
    return path;
  }

  /** Its own path for one that may have come from other `JsonPaths`. */
  renew({ parent, key }: JsonPath): JsonPath | undefined {
    const own = parent && this.renew(parent);
    return parent ? own && this.child(own, key, 0, key.length) : this.root;
  }

  private prefix(parent: JsonPath): string {
    return parent === this.root || parent === this.spareKeys ? '' : `${parent.name}.`;
  }

  /** For `a.b.c` the root awaits the keys `a`, `a.b` and `a.b.c`. */
  private awaited(parent: JsonPath): JsonPath[] {
    const { selected = [] } = this;
    const prefix = this.prefix(parent);
    const keys = selected
      .filter((path) => path.startsWith(prefix))
      .flatMap((path) =>
        path
          .slice(prefix.length)
          .split('.')
          .map((_, i, parts) => parts.slice(0, i + 1).join('.')),
      );
    return [...new Set(keys)].flatMap((key) => {
      const bytes = this.charset.encode(key);
      return bytes ? new JsonPath(prefix + key, bytes, selected.includes(prefix + key), this.size++, parent) : [];
    });
  }
}
