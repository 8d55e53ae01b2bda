/** Two notes and how alike they are, from 0 to 1. */
export type Pair = [path: string, other: string, likeness: number];

export const NEIGHBOURS_PER_NOTE = 3;

/** Keeps the highest few of many scores without holding them all. */
export class Best<Item> {
  readonly kept: Array<[item: Item, score: number]> = [];
  /** A score must beat this to be kept. */
  floor = -Infinity;

  constructor(private readonly size: number) {}

  offer(item: Item, score: number): void {
    if (score <= this.floor) return;
    const at = this.kept.findIndex(([, other]) => score > other);
    this.kept.splice(at < 0 ? this.kept.length : at, 0, [item, score]);
    if (this.kept.length > this.size) this.kept.pop();
    if (this.kept.length === this.size) this.floor = this.kept.at(-1)?.[1] ?? -Infinity;
  }
}

/** Each pair once, whichever of its notes found the other. */
export class Pairs {
  private readonly byKey = new Map<string, Pair>();

  add(path: string, nearest: ReadonlyArray<[string, number]>): void {
    for (const [other, likeness] of nearest) {
      const [first, second] = path < other ? [path, other] : [other, path];
      this.byKey.set(`${first}\n${second}`, [first, second, Math.min(1, Math.round(likeness * 100) / 100)]);
    }
  }

  all(): Pair[] {
    return [...this.byKey.values()];
  }
}
