import { dayNumber } from '../base/dates';
import { CutSets } from './cut-sets';
import { isRealUse, isEstimate, type Origin, type LedgerEvent, type EventOf, type Recorded } from './events';

export type Redundant = 'type' | 'id' | 'path' | 'inverse';
/** An event without what its history or its cycle says already, which a checkpoint leaves out. */
export type OfNote<Type extends LedgerEvent['type']> = Omit<EventOf<Type>, Redundant> & { origin: Origin };

/** What the ledger knows of one note. */
export interface History {
  id: string;
  path: string;
  seen?: OfNote<'seen'>;
  /** What this device saw last, which differs from `seen` while an edit is on its way here. */
  seenHere?: OfNote<'seen'>;
  estimate?: OfNote<'use'>;
  use?: OfNote<'use'>;
  /** The first days on which it was used, by their number, and what compaction has kept of each device's. */
  useDays?: number[];
  pasts?: Record<string, EventOf<'past'>>;
  level?: OfNote<'level'>;
  moved?: Recorded<'move'>;
  /** The paths that it had, from the first. */
  trail?: Array<Pick<EventOf<'move'>, 'from' | 'weak'>>;
  gone?: Recorded<'gone'>;
  privacy?: Recorded<'privacy'>;
  flood?: Recorded<'flood'>;
  snooze?: Recorded<'snooze'>;
  letFade?: Recorded<'let-fade'>;
  /** The fossils that it was said to resemble. */
  resembled?: Array<Recorded<'resembled'>>;
  cutSets: CutSets;
}

/** More days earn no more time, so no more are kept. */
export const MOST_DAYS_USED = 16;

/** The latest use wins. Of estimates the oldest does, so that a fresh copy of the vault makes no note younger. */
export function recordUse(history: History, use: OfNote<'use'>): void {
  if (!isEstimate(use.how)) {
    if (
      isRealUse(use.how) &&
      (history.useDays ??= []).length < MOST_DAYS_USED &&
      !history.useDays.includes(dayNumber(use.when))
    )
      history.useDays.push(dayNumber(use.when));
    if (!history.use || use.when >= history.use.when) history.use = use;
  } else if (!history.estimate || use.when < history.estimate.when) history.estimate = use;
}
