/** One piece of a cache file. Calling it parses the piece, so a piece that nobody asks for costs nothing. */
export type Part = () => unknown;

/** JSON that can be worked out again. No call fails: what cannot be read is missing, and what cannot be written is dropped. */
export interface JsonCache {
  /**
   * Gives the parts that this build of Atropos wrote. `isWhole` is false if the file is missing, or has anything else
   * after those parts.
   */
  read(): Promise<{ parts: Part[]; isWhole: boolean }>;
  /** The parts of one call are read back all together, or not at all. */
  replace(parts: Iterable<unknown>): Promise<void>;
  append(parts: Iterable<unknown>): Promise<void>;
}

/**
 * Whether a cache is far enough behind to be written again: by over `most`, or an eighth of the `whole`. Catching up
 * with less at each start is cheaper than writing it.
 */
export function isWorthSaving(behind: number, whole: number, most: number): boolean {
  return behind > Math.min(most, whole / 8);
}
