import { dayOf } from '../base/dates';
import type { Look } from '../decay/observe/survey';
import { turnsAtTheEnd } from '../decay/plan/pace';
import { assess } from '../report/assessment';
import { whyOf, type Why } from '../report/why';
import type { LiveVault } from './live-vault';

/** A note as a survey of a few notes has it, with the holds and turns that the last whole assessment gave it. */
export async function glanceIn(live: LiveVault, survey: Look, path: string): Promise<Why | undefined> {
  const assessment = await assess(survey, live.engine.host.pause);
  const note = survey.notes.get(path);
  const standing = note && assessment.standings.get(note);
  const whole = live.latest ?? (survey.policy.pace === undefined ? undefined : await live.assessment());
  const earlier = whole?.survey.notes.get(path);
  const before = earlier && whole?.standings.get(earlier);
  standing?.holds.push(...(before?.holds ?? []));
  if (standing?.turns && whole?.bookings) {
    const isAsBefore = earlier && note && dayOf(earlier.lastUse.when) === dayOf(note.lastUse.when);
    standing.turns = isAsBefore ? before?.turns : turnsAtTheEnd(whole.bookings, standing);
  }
  return note && whyOf(assessment, note);
}
