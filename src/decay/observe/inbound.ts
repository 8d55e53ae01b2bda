import type { Sliced } from '../../base/slices';
import { notesLinkedFrom, type Note, type Survey } from './survey';

/** How many other notes link to each. Severed links and those in fossils count, so that decay changes no count. */
export function* inboundCounts(survey: Survey): Sliced<Map<Note, number>> {
  const counts = new Map<Note, number>();
  for (const source of survey.notes.values()) {
    for (const target of notesLinkedFrom(survey, source))
      if (target !== source) counts.set(target, (counts.get(target) ?? 0) + 1);
    yield;
  }
  return counts;
}
