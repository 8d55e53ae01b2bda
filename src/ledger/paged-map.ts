import { memoized } from '../base/memo';
import type { Sliced } from '../base/slices';

/** The values of a map as a checkpoint has them, in their order. */
export interface Pages<Value> {
  count: number;
  /** The pages that may have this key. */
  holding: (key: string) => number[];
  /** The same objects at each call. */
  valuesOn: (page: number) => Value[];
  keyOf: (value: Value) => string;
}

/** A map that parses only the pages which are asked for, until something needs all of it. */
export class PagedMap<Value> {
  private map = new Map<string, Value>();
  /** What was set or deleted while there were pages, in its order and at last. */
  private readonly changes: Array<[string, Value | undefined]> = [];
  private readonly changed = new Map<string, Value | undefined>();

  /** Taken once, because a value may change its key later. */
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

  /** Undefined deletes it. */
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

  /** Lets `all` answer at once. */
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
