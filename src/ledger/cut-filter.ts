import { DAY } from '../base/dates';
import { cutKey, type Cut } from '../markdown/cut';
import { FOSSILIZED } from '../markdown/levels';
import type { EventOf } from './events';
import { LedgerState } from './state';

/** For this long after a cut has ended, its line still gets the link when it is pasted or put back from a backup. */
const ENDED_CUTS_KEPT = 180 * DAY;

type Cuts = EventOf<'cuts'>;

/** Decides what compaction keeps of the records of cuts. */
export class CutFilter {
  private readonly withCuts = new Set<string>();
  private readonly replacedAt = new Map<string, number>();
  /** The id of the last set that holds each cut, by the note's id followed by the cut's key. */
  private readonly lastSet = new Map<string, string>();
  /** The clock of this device's last cycle that took a snapshot. */
  private readonly lastSnapshot: number;

  constructor(
    private readonly state: LedgerState,
    private readonly now: number,
  ) {
    const snapshots = [...state.cycles.values()].filter(
      ({ snapshot, origin }) => snapshot && origin.device === state.device,
    );
    this.lastSnapshot = snapshots.at(-1)?.origin.clock ?? Infinity;
  }

  /** Takes note of one `cuts` event. Call it for all of them, in order, before the first call of `keep`. */
  learn({ id, set, replaces, cuts }: Cuts, at: number): void {
    if (cuts.length > 0) this.withCuts.add(set);
    for (const replaced of replaces) if (!this.replacedAt.has(replaced)) this.replacedAt.set(replaced, at);
    for (const cut of cuts) this.lastSet.set(id + cutKey(cut), set);
  }

  /** What to keep of an event: all of it, a copy with only the cuts that may still be needed, or nothing. */
  keep(event: Cuts): Cuts | undefined {
    const { id, set, replaces } = event;
    const replacedAt = this.replacedAt.get(set);
    const isRemembered = (cut: Cut): boolean =>
      this.now - (replacedAt ?? 0) < ENDED_CUTS_KEPT && this.lastSet.get(id + cutKey(cut)) === set;
    const cuts =
      replacedAt === undefined || this.isNeededForRecovery(event) ? event.cuts : event.cuts.filter(isRemembered);
    // While a set that it replaced is in any file, it must go on saying so.
    if (cuts.length === 0 && !replaces.some((other) => this.withCuts.has(other))) return undefined;
    return cuts.length === event.cuts.length ? event : { ...event, body: '', cuts };
  }

  /**
   * Whether the set is needed to rebuild a fossil's original from a snapshot. Until a snapshot holds the original
   * itself, the only second copy is the note as it was before archiving, in which these links were severed.
   */
  private isNeededForRecovery({ id, set }: Cuts): boolean {
    const { level, cutSets } = this.state.byId.get(id) ?? {};
    return (
      level?.to === FOSSILIZED &&
      this.lastSnapshot < level.origin.clock &&
      cutSets?.all.findLast(({ cuts }) => cuts.length > 0)?.set === set
    );
  }
}
