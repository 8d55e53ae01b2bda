import type { Sliced } from '../base/slices';
import { subjectOf } from '../decay/observe/subject';
import type { Survey, Note } from '../decay/observe/survey';
import { phaseIn } from '../decay/plan/standing';
import { parseSelector } from '../decay/policy/selector';

/** The notes that a selector picks, or all of them without one. */
export function* selectNotes(survey: Survey, selector?: string): Sliced<Note[]> {
  const matches = selector === undefined ? undefined : parseSelector(selector, survey.policy.aliases);
  const notes: Note[] = [];
  for (const note of [...survey.notes.values(), ...survey.strays]) {
    if (!matches || matches(subjectOf(note, phaseIn(survey, note)))) notes.push(note);
    yield;
  }
  return notes;
}
