import { finish, type Pause } from '../base/slices';
import type { Look, Survey } from '../decay/observe/survey';
import type { Bookings } from '../decay/plan/pace';
import { standingsOf } from '../decay/plan/plan-cycle';
import type { Standings } from '../decay/plan/standing';

/** A survey with each note's standing. Every report starts from one. */
export interface Assessment<Seen extends Look = Survey> {
  survey: Seen;
  standings: Standings;
  /** Set where the vault has a pace. */
  bookings?: Bookings;
}

export async function assess<Seen extends Look>(survey: Seen, pause: Pause): Promise<Assessment<Seen>> {
  return { survey, ...(await finish(standingsOf(survey), pause)) };
}
