import { shortKey } from '../markdown/sentences';
import type { EventOf, Origin, Recorded } from './events';

/** All the cuts in one version of a note. A later set replaces it. `place` is its number in the log of all sets. */
export type CutSet = Recorded<'cuts'> & { place: number; replacedBy: string[]; replacedAt?: number };

/** The sets that one note has, oldest first. Most commands ask only whether they are still the same. */
export class CutSets {
  static readonly NONE = new CutSets('', []);

  /** `key` changes whenever a set is added or replaced. */
  constructor(
    readonly key: string,
    private sets: readonly CutSet[] | (() => readonly CutSet[]),
  ) {}

  static of(sets: readonly CutSet[]): CutSets {
    const names = sets.map(({ set, replacedBy }) => set + replacedBy.length).join();
    return sets.length === 0 ? CutSets.NONE : new CutSets(shortKey(names) + sets.length, sets);
  }

  get all(): readonly CutSet[] {
    return typeof this.sets === 'function' ? (this.sets = this.sets()) : this.sets;
  }

  /** Those that no later one has replaced. */
  get current(): CutSet[] {
    return this.all.filter(({ replacedBy }) => replacedBy.length === 0);
  }
}

/** Without a place it is one that has yet to be recorded. */
export function cutSetOf(event: EventOf<'cuts'>, origin: Origin, place = Infinity): CutSet {
  return { ...event, origin, place, replacedBy: [] };
}
