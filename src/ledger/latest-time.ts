import { DAY } from '../base/dates';

/** Two devices' clocks, or one across time zones, differ by less. */
export const CLOCK_LEEWAY = 2 * DAY;
/** A clock that runs on for this long is believed, or one record from the future would keep every note for years. */
const PATIENCE = 30 * DAY;

/** The latest time that the ledger vouches for. */
export class LatestTime {
  private latest = 0;
  private behindSince?: number;

  /** Hears the times of the records in their order. */
  hear(at: number): void {
    if (!this.isBehind(at)) [this.latest, this.behindSince] = [Math.max(this.latest, at), undefined];
    else if (at - (this.behindSince ??= at) > PATIENCE) [this.latest, this.behindSince] = [at, undefined];
  }

  isBehind(now: number): boolean {
    return now < this.latest - CLOCK_LEEWAY;
  }

  /** The date for a use that is seen now. A wrong one would have the note archived as soon as the clock is right. */
  forUse(now: number): number {
    return this.isBehind(now) ? this.latest : now;
  }
}
