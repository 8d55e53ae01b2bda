import { dayNumber } from '../base/dates';
import { CutSets } from './cut-sets';
import { isRealUse, isEstimate, type Origin, type LedgerEvent, type EventOf, type Recorded } from './events';

export type Redundant = 'type' | 'id' | 'path' | 'inverse';
/** An event in a note's history. It lacks the fields that the history or the cycle holds, which a checkpoint drops. */
export type OfNote<Type extends LedgerEvent['type']> = Omit<EventOf<Type>, Redundant> & { origin: Origin };

/** What the ledger knows of one note. Most fields hold the latest event of their kind. */
export interface History {
  id: string;
  path: string;
  /** What the note held when any device last looked at it. */
  seen?: OfNote<'seen'>;
  /** What this device saw last, which differs from `seen` while an edit is on its way here. */
  seenHere?: OfNote<'seen'>;
  /** The oldest estimate of its last use, made when a device first saw it. */
  estimate?: OfNote<'use'>;
  /** The latest use that was observed. */
  use?: OfNote<'use'>;
  /** The first days on which it was used, as day numbers. */
  useDays?: number[];
  /** What compaction has kept of its earlier uses and writes, by device. */
  pasts?: Record<string, EventOf<'past'>>;
  /** Atropos's latest write to it. */
  level?: OfNote<'level'>;
  moved?: Recorded<'move'>;
  /** Its former paths, oldest first. */
  trail?: Array<Pick<EventOf<'move'>, 'from' | 'weak'>>;
  gone?: Recorded<'gone' | 'deleted'>;
  privacy?: Recorded<'privacy'>;
  flood?: Recorded<'flood'>;
  snooze?: Recorded<'snooze'>;
  letFade?: Recorded<'let-fade'>;
  /** The fossils that it was said to resemble. */
  resembled?: Array<Recorded<'resembled'>>;
  cutSets: CutSets;
}

/** Use on many days earns a note more time, up to this many days. Further days are not kept. */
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
