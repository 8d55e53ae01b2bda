import type { Sliced } from '../../base/slices';
import { notesLinkedFrom, type Look, type Note } from './survey';

/** How many other notes link to each. Severed links and those in fossils count, so that decay changes no count. */
export function* inboundCounts(look: Look): Sliced<Map<Note, number>> {
  const counts = new Map<Note, number>();
  for (const source of look.notes.values()) {
    for (const target of notesLinkedFrom(look, source))
      if (target !== source) counts.set(target, (counts.get(target) ?? 0) + 1);
    yield;
  }
  return counts;
}
