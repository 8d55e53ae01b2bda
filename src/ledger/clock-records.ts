import { DAY } from '../base/dates';
import { isEstimate, type EventOf } from './events';

/** What the ledger knows of the times when notes' clocks may have stood still. It is plain JSON, for the checkpoint. */
export interface ClockRecords {
  /** Each pause that a person asked for. One without `until` lasts until they resume. */
  pauses: Array<{ from: number; until?: number }>;
  /** Each change of the setting `away_after`, in order. It is 0 where the setting was turned off. */
  awayRules: Array<{ at: number; after: number }>;
  /** The first and the last time that any note was used on each day, by the number of the day in UTC. */
  useByDay: Record<number, [first: number, last: number]>;
}

export function recordPause(records: ClockRecords, event: EventOf<'pause' | 'resume'>): void {
  if (event.type === 'pause') records.pauses.push({ from: event.from, until: event.until });
  else
    for (const pause of records.pauses)
      pause.until = Math.max(pause.from, Math.min(pause.until ?? Infinity, event.when));
}

/** Whether a use shows that someone was at the vault then. Of the estimates, only that of a new note does. */
export function showsPresence({ how }: EventOf<'use'>): boolean {
  return how === 'new' || !isEstimate(how);
}

export function recordPresence({ useByDay }: ClockRecords, when: number): void {
  const [first = when, last = when] = useByDay[Math.floor(when / DAY)] ?? [];
  useByDay[Math.floor(when / DAY)] = [Math.min(first, when), Math.max(last, when)];
}

/** Whether compaction must keep a use at this time, because without it the vault might seem to have been left alone. */
export function boundsItsDay({ awayRules, useByDay }: ClockRecords, when: number): boolean {
  return awayRules.length > 0 && (useByDay[Math.floor(when / DAY)]?.includes(when) ?? false);
}
