import { finish, type Pause } from '../base/slices';
import type { Survey } from '../decay/observe/survey';
import { standingsOf } from '../decay/plan/plan-cycle';
import type { Standings } from '../decay/plan/standing';

/** A survey with each note's standing. Every report starts from one. */
export interface Assessment {
  survey: Survey;
  standings: Standings;
}

export async function assess(survey: Survey, pause: Pause): Promise<Assessment> {
  return { survey, standings: await finish(standingsOf(survey), pause) };
}
