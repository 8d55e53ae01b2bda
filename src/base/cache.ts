/** One piece of a cache. It is parsed each time it is called, and not before. */
export type Part = () => unknown;

/** JSON that can be worked out again. No call fails: what cannot be read is missing, and what cannot be written is dropped. */
export interface JsonCache {
  /** What this very build wrote. It is not `isWhole` where the file is missing or goes on with anything else. */
  read(): Promise<{ parts: Part[]; isWhole: boolean }>;
  /** The parts of one call are read back all together, or not at all. */
  replace(parts: Iterable<unknown>): Promise<void>;
  append(parts: Iterable<unknown>): Promise<void>;
}

/** A cache that is a little behind is caught up with at each start, which costs less than writing it. */
export function isWorthSaving(behind: number, whole: number, most: number): boolean {
  return behind > Math.min(most, whole / 8);
}
