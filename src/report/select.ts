import type { Sliced } from '../base/slices';
import { parseSelector } from '../decay/selector';
import { phaseOf } from '../decay/standing';
import { subjectOf } from '../decay/subject';
import type { Note } from '../decay/survey';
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
