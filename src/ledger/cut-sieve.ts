import { DAY } from '../base/dates';
import { cutKey, type Cut } from '../markdown/cut';
import { FOSSILIZED } from '../markdown/levels';
import type { EventOf } from './events';
import { LedgerState } from './state';

/** For this long after a cut has ended, its line still gets the link when it is pasted or put back from a backup. */
const MEMORY = 180 * DAY;

type Cuts = EventOf<'cuts'>;

/** Decides what compaction keeps of the records of cuts. */
export class CutSieve {
  private readonly withCuts = new Set<string>();
  private readonly replacedAt = new Map<string, number>();
  /** The last set that holds each cut, by its note and its key. */
  private readonly lastSet = new Map<string, string>();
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

  /** Hears every record in order, before any is judged. */
  learn({ id, set, replaces, cuts }: Cuts, at: number): void {
    if (cuts.length > 0) this.withCuts.add(set);
    for (const replaced of replaces) if (!this.replacedAt.has(replaced)) this.replacedAt.set(replaced, at);
    for (const cut of cuts) this.lastSet.set(id + cutKey(cut), set);
  }

  /** The event, a smaller one, or nothing. */
  keep(event: Cuts): Cuts | undefined {
    const { id, set, replaces } = event;
    const replacedAt = this.replacedAt.get(set);
    const isRemembered = (cut: Cut): boolean =>
      this.now - (replacedAt ?? 0) < MEMORY && this.lastSet.get(id + cutKey(cut)) === set;
    const cuts = replacedAt === undefined || this.readsSnapshot(event) ? event.cuts : event.cuts.filter(isRemembered);
    // While a set that it replaced is in any file, it must go on saying so.
    if (cuts.length === 0 && !replaces.some((other) => this.withCuts.has(other))) return undefined;
    return cuts.length === event.cuts.length ? event : { ...event, body: '', cuts };
  }

  /** Until a snapshot holds a fossil's original, the only second copy is the note as it stood, with these cuts. */
  private readsSnapshot({ id, set }: Cuts): boolean {
    const { level, cutSets } = this.state.byId.get(id) ?? {};
    return (
      level?.to === FOSSILIZED &&
      this.lastSnapshot < level.origin.clock &&
      cutSets?.all.findLast(({ cuts }) => cuts.length > 0)?.set === set
    );
  }
}
