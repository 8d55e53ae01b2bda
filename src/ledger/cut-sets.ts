import { shortKey } from '../markdown/sentences';
import type { EventOf, Origin, Recorded } from './events';

/**
 * All the cuts in one version of a note. `place` is its position in the cut log. Once later sets take its place,
 * `replacedBy` lists the devices that recorded them, and `replacedAt` is when the first did.
 */
export type CutSet = Recorded<'cuts'> & { place: number; replacedBy: string[]; replacedAt?: number };

/** One note's sets of cuts, oldest first. They are loaded only on demand, since comparing `key` is often enough. */
export class CutSets {
  static readonly NONE = new CutSets('', []);

  /** `key` changes whenever a set is added or replaced, or loses a cut. */
  constructor(
    readonly key: string,
    private sets: readonly CutSet[] | (() => readonly CutSet[]),
  ) {}

  static of(sets: readonly CutSet[]): CutSets {
    const names = sets.map(({ set, replacedBy, cuts }) => `${set}${replacedBy.length}/${cuts.length}`).join();
    return sets.length === 0 ? CutSets.NONE : new CutSets(shortKey(names) + sets.length, sets);
  }

  get all(): readonly CutSet[] {
    return typeof this.sets === 'function' ? (this.sets = this.sets()) : this.sets;
  }

  /** The sets that no later one has replaced. There are several if devices changed the note independently. */
  get current(): CutSet[] {
    return this.all.filter(({ replacedBy }) => replacedBy.length === 0);
  }
}

/** The set that an event describes. Leave out `place` for one that is not in the ledger yet. */
export function cutSetOf(event: EventOf<'cuts'>, origin: Origin, place = Infinity): CutSet {
  return { ...event, origin, place, replacedBy: [] };
}
