import { memoized } from '../base/memo';
import type { Sliced } from '../base/slices';

/** The values of a map as a checkpoint stores them: in order, and split into pages that are parsed separately. */
export interface Pages<Value> {
  count: number;
  /** The pages that may have this key. */
  holding: (key: string) => number[];
  /** The values on a page. It must give identical objects at each call, because callers change them in place. */
  valuesOn: (page: number) => Value[];
  keyOf: (value: Value) => string;
}

/** A map that parses only the pages which are asked for, until something needs all of it. */
export class PagedMap<Value> {
  private map = new Map<string, Value>();
  /** Every change made before all pages were loaded, in order, to be replayed once they are. */
  private readonly changes: Array<[string, Value | undefined]> = [];
  /** The latest of those changes for each key. */
  private readonly changed = new Map<string, Value | undefined>();

  /** The keys on a page. They are worked out only once, because a value's key, such as its path, may change later. */
  private readonly keysOn = memoized(
    Infinity,
    (page: number): string[] => this.pages?.valuesOn(page).map(this.pages.keyOf) ?? [],
  );

  constructor(private pages?: Pages<Value>) {}

  get(key: string): Value | undefined {
    const { pages } = this;
    if (!pages) return this.map.get(key);
    if (this.changed.has(key)) return this.changed.get(key);
    for (const page of pages.holding(key)) {
      const at = this.keysOn(page).indexOf(key);
      if (at >= 0) return pages.valuesOn(page)[at];
    }
    return undefined;
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  /** Sets a key's value, or deletes the key if the value is undefined. */
  set(key: string, value: Value | undefined): void {
    if (this.pages) {
      this.changes.push([key, value]);
      this.changed.set(key, value);
    } else if (value === undefined) this.map.delete(key);
    else this.map.set(key, value);
  }

  all(): ReadonlyMap<string, Value> {
    Array.from(this.load());
    return this.map;
  }

  /** Parses every page, with pauses in between, so that a later call of `all` does not block. */
  *load(): Sliced<void> {
    const map = new Map<string, Value>();
    for (let page = 0; this.pages && page < this.pages.count; page++) {
      const keys = this.keysOn(page);
      this.pages.valuesOn(page).forEach((value, at) => map.set(keys[at] as string, value));
      yield;
    }
    if (!this.pages) return;
    [this.map, this.pages] = [map, undefined];
    for (const [key, value] of this.changes.splice(0)) this.set(key, value);
    this.changed.clear();
  }
}
