import { addDays } from 'date-fns/addDays';

/** When the next cycle is due, which is in the past if it was missed. `time` is `HH:MM`, local. */
export function nextCycleAfter(lastCycle: number, time: string): number {
  const [hours = 3, minutes = 0] = time.split(':').map(Number);
  const sameDay = new Date(lastCycle).setHours(hours, minutes, 0, 0);
  return sameDay > lastCycle ? sameDay : addDays(lastCycle, 1).setHours(hours, minutes, 0, 0);
}

/**
 * Whether a scheduled cycle should run now. A last cycle dated in the future shows that the clock was wrong, and must
 * not stop the schedule.
 */
export function isCycleDue(lastCycle: number, time: string, now: number): boolean {
  return lastCycle > now + 24 * 3_600_000 || nextCycleAfter(lastCycle, time) <= now;
}
