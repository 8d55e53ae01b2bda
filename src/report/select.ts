import type { Sliced } from '../base/slices';
import { subjectOf } from '../decay/observe/subject';
import type { Note } from '../decay/observe/survey';
import { phaseOf } from '../decay/plan/standing';
import { parseSelector } from '../decay/policy/selector';
import type { Assessment } from './assessment';

/** The notes that a selector picks, or all of them without one. */
export function* selectNotes({ survey, standings }: Assessment, selector?: string): Sliced<Note[]> {
  const matches = selector === undefined ? undefined : parseSelector(selector, survey.policy.aliases);
  const notes: Note[] = [];
  for (const [note, standing] of standings) {
    if (!matches || matches(subjectOf(note, phaseOf(note, standing)))) notes.push(note);
    yield;
  }
  return notes;
}
