import { DAY } from '../base/dates';

/** How far a device's time may be behind the ledger's before it counts as wrong. Time zones differ by less. */
export const CLOCK_LEEWAY = 2 * DAY;
/**
 * When records stay behind the latest time for this long, their time is believed instead. Otherwise one record dated in
 * the future would stop all decay for years.
 */
const LONGEST_BEHIND = 30 * DAY;

/** Tracks the latest time in the ledger's records, to tell when a device's clock has been set back. */
export class LatestTime {
  private latest = 0;
  private behindSince?: number;

  /** Takes in the time of one record. Call it for each, in the ledger's order. */
  observe(at: number): void {
    if (!this.isBehind(at)) [this.latest, this.behindSince] = [Math.max(this.latest, at), undefined];
    else if (at - (this.behindSince ??= at) > LONGEST_BEHIND) [this.latest, this.behindSince] = [at, undefined];
  }

  isBehind(now: number): boolean {
    return now < this.latest - CLOCK_LEEWAY;
  }

  /**
   * The time to record for a use that is seen now. While the device's clock is behind, that is the ledger's latest
   * time, or the note would look long unused as soon as the clock is corrected.
   */
  forUse(now: number): number {
    return this.isBehind(now) ? this.latest : now;
  }
}
