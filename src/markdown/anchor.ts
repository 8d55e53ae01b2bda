import { groupBy } from '../base/group';
import { contextAt, fit, occurrences, standsAlike, type Context, type Cut } from './cut';
import { applyEdits, byOffset, invert, type Edit } from './edit';
import { bodyStart } from './frontmatter';
import { scalarsByProperty } from './property-links';

/** An edit that severs one link. */
export interface Severing extends Edit {
  target: string;
  property?: string;
}

/** Severs the links, and describes each cut as it stands in the result. */
export function severAll(text: string, severings: readonly Severing[]): { text: string; cuts: Cut[] } {
  const sorted = [...severings].sort(byOffset);
  const severed = applyEdits(text, sorted);
  const places = invert(sorted);
  const start = bodyStart(severed);
  const body = severed.slice(start);
  const scalars = sorted[0]?.property === undefined ? undefined : scalarsByProperty(severed);

  const cuts = sorted.map(({ target, remove: link, insert: words, property }, index): Cut => {
    const at = places[index]?.at ?? 0;
    if (property === undefined) {
      return { target, link, words, at: at - start, ...contextAt(body, at - start, words.length) };
    }
    const equals = scalars?.get(property)?.filter(({ value }) => value === words.slice(1, -1)) ?? [];
    return { target, link, words, at: equals.findIndex((scalar) => scalar.at === at), property, of: equals.length };
  });
  noteRivals(
    body,
    cuts.filter((cut) => cut.property === undefined),
  );
  return { text: severed, cuts };
}

/** Records where the same words were plain text all along, so that a link never returns there. */
function noteRivals(body: string, cuts: Cut[]): void {
  const byWords = groupBy(cuts, (cut) => cut.words);
  for (const [words, offsets] of occurrences(body, new Set(byWords.keys()))) {
    const group = byWords.get(words) ?? [];
    if (offsets.length === group.length) continue;
    const taken = new Set(group.map((cut) => cut.at));
    const rivals = offsets.filter((at) => !taken.has(at)).map((at): Context => contextAt(body, at, words.length));
    for (const cut of group) {
      for (const rival of rivals) {
        if (standsAlike(cut, rival)) cut.rival = Math.max(cut.rival ?? 0, fit(cut, rival));
      }
    }
  }
}
