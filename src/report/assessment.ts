import { finish, type Pause } from '../base/slices';
import type { Look, Survey } from '../decay/observe/survey';
import { standingsOf } from '../decay/plan/plan-cycle';
import type { Standings } from '../decay/plan/standing';

/** A survey with each note's standing. Every report starts from one. */
export interface Assessment<Seen extends Look = Survey> {
  survey: Seen;
  standings: Standings;
}

export async function assess<Seen extends Look>(survey: Seen, pause: Pause): Promise<Assessment<Seen>> {
  return { survey, standings: await finish(standingsOf(survey), pause) };
}
