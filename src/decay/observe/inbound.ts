import type { Sliced } from '../../base/slices';
import { targetsOf, targetOf, type Note, type Survey } from './survey';

/** How many other notes link to each. Severed links and those in fossils count, so that decay changes no count. */
export function* inboundCounts(survey: Survey): Sliced<Map<Note, number>> {
  const counts = new Map<Note, number>();
  for (const source of survey.notes.values()) {
    for (const target of new Set(targetsOf(survey, source).map((_target, index) => targetOf(survey, source, index))))
      if (target && target !== source) counts.set(target, (counts.get(target) ?? 0) + 1);
    yield;
  }
  return counts;
}
