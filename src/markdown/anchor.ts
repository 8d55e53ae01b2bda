import { contextAt, type Cut } from './cut';
import { sentenceAt, sentencesFor } from './cut-sentence';
import { applyEdits, byOffset, invert, type Edit } from './edit';
import { bodyStart } from './frontmatter';
import type { Found } from './locate';
import { scalarsByProperty } from './property-links';
import { noteRivals } from './rivals';
import { hasBarePipe, isInTable } from './tables';

/** An edit that severs one link. */
export interface Severing extends Edit {
  target: string;
  property?: string;
  twin?: boolean;
}

/** Severs the links, and describes each cut as it stands in the result. */
export function severAll(text: string, severings: readonly Severing[]): { text: string; cuts: Cut[] } {
  const sorted = [...severings].sort(byOffset);
  const severed = applyEdits(text, sorted);
  const found = invert(sorted).map(({ at }, index): Found => {
    const { target, remove: link, insert: words, property, twin } = sorted[index] as Severing;
    return { at, source: words, cut: { target, link, words, at, property, twin } };
  });
  return { text: severed, cuts: describeCuts(severed, found) };
}

/** Describes each cut anew, as it stands in this text. They are in the order of their offsets. */
export function describeCuts(text: string, found: readonly Found[]): Cut[] {
  if (found.length === 0) return [];
  const start = bodyStart(text);
  const body = text.slice(start);
  const inBody = found.filter(({ cut }) => cut.property === undefined);
  const sentences = sentencesFor(
    body,
    inBody.map(({ at, cut }) => ({ at: at - start, words: cut.words })),
  );
  const scalars = found.some(({ cut }) => cut.property !== undefined) ? scalarsByProperty(text) : undefined;
  const cuts = found.map(({ at, cut: { target, link, words, property, twin, plainIn } }): Cut => {
    if (property === undefined) {
      const { before, after } = contextAt(body, at - start, words.length);
      const inTable = (hasBarePipe(link) && isInTable(text, at)) || undefined;
      return {
        target,
        link,
        words,
        at: at - start,
        before,
        after,
        twin,
        plainIn,
        inTable,
        ...sentenceAt(sentences, at - start, words),
      };
    }
    const equals = scalars?.get(property)?.filter(({ value }) => value === words.slice(1, -1)) ?? [];
    return { target, link, words, at: equals.findIndex((scalar) => scalar.at === at), property, of: equals.length };
  });
  noteRivals(
    body,
    cuts.filter((cut) => cut.property === undefined),
  );
  return cuts;
}
