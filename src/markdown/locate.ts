import { groupBy } from '../base/group';
import { contextAt, fit, occurrences, standsAlike, type Context, type Cut } from './cut';
import { byOffset } from './edit';
import { bodyStart } from './frontmatter';
import { scalarsByProperty } from './property-links';
import { mayBeRival } from './rivals';
import { isSameSentence } from './same-sentence';
import { scanBody } from './scan';

/** A cut whose words were found: they stand at `at`, written as `source`. */
export interface Found {
  cut: Cut;
  at: number;
  source: string;
}

interface Place extends Context {
  at: number;
  inBody: number;
}

/** Says whether a cut must not take a place, however well it fits. */
type Barrier = (cut: Cut, place: Place) => boolean;

/** A place must fit this much better than the next one to be told from it. */
const MARGIN = 3;
const MAX_COMPARISONS = 250_000;

/**
 * Finds the words of each cut. In an unchanged body they are at their offsets; otherwise their
 * surroundings decide. A cut that is not in the result is gone or ambiguous: nothing is guessed.
 */
export function locateCuts(text: string, cuts: readonly Cut[], bodyIsUnchanged: boolean): Found[] {
  const start = bodyStart(text);
  const inBody = cuts.filter((cut) => cut.property === undefined);
  const inProperties = cuts.filter((cut) => cut.property !== undefined);
  const found = bodyIsUnchanged
    ? inBody
        .filter((cut) => cut.at >= 0 && text.startsWith(cut.words, start + cut.at))
        .map((cut) => ({ cut, at: start + cut.at, source: cut.words }))
    : locateByContext(text, start, inBody);
  let end = 0;
  return [...locateInProperties(text, inProperties), ...found].sort(byOffset).filter(({ at, source }) => {
    if (at < end) return false;
    end = at + source.length;
    return true;
  });
}

/** Finds cuts in frontmatter by property and value, not by offset, because Obsidian drops quotes when it edits one. */
function locateInProperties(text: string, cuts: Cut[]): Found[] {
  if (cuts.length === 0) return [];
  const scalars = scalarsByProperty(text);
  return cuts.flatMap((cut) => {
    const equals = scalars.get(cut.property ?? '')?.filter(({ value }) => value === cut.words.slice(1, -1)) ?? [];
    const scalar = equals.length === cut.of ? equals[cut.at] : undefined;
    return scalar ? [{ cut, at: scalar.at, source: scalar.source }] : [];
  });
}

function locateByContext(text: string, start: number, cuts: Cut[]): Found[] {
  if (cuts.length === 0) return [];
  const body = text.slice(start);
  const closed = closedOffsets(text);
  const byWords = groupBy(cuts, (cut) => cut.words);
  const offsets = occurrences(body, new Set(byWords.keys()));
  const found: Found[] = [];
  // Longer phrases choose first, so that "Old" cannot take a part of "Old idea".
  for (const [words, group] of [...byWords].sort(([a], [b]) => b.length - a.length)) {
    const count = offsets.get(words)?.length ?? 0;
    // A cut from before version 2.2 does not say how many rivals it had, but there was at least one.
    const isBarred: Barrier = (cut, place) =>
      mayBeRival(cut, body, place.inBody, place, count < (cut.of ?? group.length + 1));
    const places = (offsets.get(words) ?? [])
      .filter((at) => isOpen(closed, start + at, words))
      .map((at) => ({ at: start + at, inBody: at, ...contextAt(body, at, words.length) }));
    for (const [cut, place] of match(group, places, body, isBarred)) {
      found.push({ cut, at: place.at, source: words });
      closed.fill(1, place.at, place.at + words.length);
    }
  }
  return found;
}

/** Marks the offsets where no link may be put: in code, in comments and in other links. */
export function closedOffsets(text: string): Uint8Array {
  const { opaque, links } = scanBody(text);
  const closed = new Uint8Array(text.length);
  let done = 0;
  for (const { start, end } of opaque) {
    closed.fill(1, Math.max(start, done), end);
    done = Math.max(done, end);
  }
  for (const { at, source } of links) closed.fill(1, at, at + source.length);
  return closed;
}

/**
 * Whether a link may be put at this offset. Words that themselves begin with code, math or HTML may still be linked.
 */
export function isOpen(closed: Uint8Array, at: number, words: string): boolean {
  return !closed[at] || (!closed[at - 1] && /^[`$<]/.test(words));
}

/** Pairs cuts of the same words with places: first where the whole context agrees, then by best fit. */
function match(cuts: Cut[], places: Place[], body: string, isBarred: Barrier): Map<Cut, Place> {
  const pairs = new Map<Cut, Place>();
  const keyOf = ({ before, after }: Partial<Context>): string => `${before}\0${after}`;
  const placesByContext = groupBy(places, keyOf);
  const rest: Cut[] = [];
  for (const [key, twins] of groupBy(cuts, keyOf)) {
    const alike = placesByContext.get(key) ?? [];
    placesByContext.delete(key);
    // Equal places that were added further down have moved none of these.
    const offsets = new Set(twins.map(({ at }) => at));
    const unmoved = alike.filter(({ inBody }) => offsets.has(inBody));
    const equals = unmoved.length === twins.length ? unmoved : alike;
    const isClear =
      equals === unmoved ||
      (twins.every((cut) => (cut.rival ?? 0) < key.length - 1) &&
        (equals.length === twins.length ||
          (equals.length < twins.length && twins.every((cut) => cut.link === twins[0]?.link))));
    twins.forEach((cut, index) => {
      const place = equals[index];
      if (isClear && place && !isBarred(cut, place)) pairs.set(cut, place);
      else if (isClear || equals.length === 0) rest.push(cut);
    });
  }
  const open = [...placesByContext.values()].flat();
  if (rest.length * open.length <= MAX_COMPARISONS) matchByFit(rest, open, pairs, body, isBarred);
  return pairs;
}

function matchByFit(cuts: Cut[], places: Place[], pairs: Map<Cut, Place>, body: string, isBarred: Barrier): void {
  const waiting = new Set(cuts);
  const free = new Set(places);
  const offers = cuts
    .flatMap((cut) =>
      places
        .filter((place) => convinces(cut, place, body) && !isBarred(cut, place))
        .map((place) => ({ cut, place, score: fit(cut, place) })),
    )
    .sort((a, b) => b.score - a.score);

  for (const { cut, place, score } of offers) {
    if (!waiting.has(cut) || !free.has(place)) continue;
    const others = [...waiting].filter((other) => other !== cut);
    const asGood = [...free].filter((other) => other !== place && fit(cut, other) > score - MARGIN);
    // Places that fit alike are no doubt as long as each has a cut of the same link to take it.
    const takers = others.filter(
      (other) => other.link === cut.link && asGood.some((spot) => convinces(other, spot, body)),
    );
    const isDisputed = others.some((other) => other.link !== cut.link && fit(other, place) === score);
    waiting.delete(cut);
    if (isDisputed) free.delete(place);
    else if (asGood.length <= takers.length) {
      pairs.set(cut, place);
      free.delete(place);
    }
  }
}

function convinces(cut: Cut, place: Place, body: string): boolean {
  const beatsRival = cut.rival === undefined || fit(cut, place) >= cut.rival + MARGIN;
  return beatsRival && standsAlike(cut, place) && isSameSentence(cut, place, body);
}
