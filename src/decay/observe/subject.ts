import { phaseAt, type Phase } from '../policy/phases';
import type { Subject } from '../policy/selector';
import { ownFacts, type Note } from './survey';

export const PURGATORY_NOTE = 'PURGATORIO.md';
export const GENERATED_KEY = 'atropos_generated';

export function subjectOf(note: Note, phase: Phase = phaseAt(note.level)): Subject {
  const { tags, properties, openTasks } = ownFacts(note);
  return { path: note.path, phase, tags, properties, openTasks };
}

/** Whether Atropos writes this note itself, as it does the Purgatory note. Links in such a note are not use. */
export function isGenerated(note: Note): boolean {
  return note.path === PURGATORY_NOTE || GENERATED_KEY in note.facts.properties;
}
