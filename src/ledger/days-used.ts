import { dayNumber } from '../base/dates';
import { isRealUse } from './events';
import { MOST_DAYS_USED, type History } from './history';
import { momentsOf, type Moment } from './moments';

/**
 * On how many different days a note was used, up to `MOST_DAYS_USED`. The estimate made when it was first seen counts
 * as one. `latest` is its last use, which may not be in the ledger yet.
 */
export function daysUsed(history: History | undefined, latest: Moment): number {
  const compacted = Object.values(history?.pasts ?? {}).flatMap((past) => momentsOf(past, 0));
  const days = new Set(history?.useDays);
  for (const { at, kind } of [...compacted, latest]) if (isRealUse(kind)) days.add(dayNumber(at));
  days.add(dayNumber(history?.estimate?.when ?? latest.at));
  return Math.min(MOST_DAYS_USED, days.size);
}
