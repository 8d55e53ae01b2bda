import { groupBy } from '../base/group';
import { withLastAnswer } from '../base/memo';
import { contextAt, fit, occurrences, standsAlike, type Context, type Cut } from './cut';
import { sentenceAt } from './cut-sentence';
import { sharedPrefix, sharedSuffix } from './edit';
import { hasKey, KEY_LENGTH, sentencesOf } from './sentences';

/** A cut keeps the sentences of this many of its rivals, those that fit best. */
const MOST_RIVALS = 8;

const sentencesIn = withLastAnswer((body: string) => sentencesOf(body));

/**
 * Records each cut's rivals, so that a link never returns there. A rival is a place in the cut's own note where the
 * same words were plain text all along.
 */
export function noteRivals(body: string, cuts: Cut[]): void {
  const byWords = groupBy(cuts, (cut) => cut.words);
  for (const [words, offsets] of occurrences(body, new Set(byWords.keys()))) {
    const group = byWords.get(words) ?? [];
    if (offsets.length === group.length) continue;
    const taken = new Set(group.map((cut) => cut.at));
    const places = offsets.filter((at) => !taken.has(at)).map((at) => ({ at, ...contextAt(body, at, words.length) }));
    for (const cut of group) {
      const rivals = places
        .filter((place) => standsAlike(cut, place))
        .map((place) => ({ at: place.at, score: fit(cut, place) }))
        .sort((a, b) => b.score - a.score)
        .slice(0, MOST_RIVALS);
      if (!rivals[0]) continue;
      cut.rival = rivals[0].score;
      cut.plain = [...new Set(rivals.map(({ at }) => keyAt(body, at, words)))].join('');
      cut.of = offsets.length;
    }
  }
}

/** Whether the words at this offset stand in a sentence that was a rival's, and is not also the cut's. */
export function isRival(cut: Cut, body: string, at: number): boolean {
  if (cut.plain === undefined) return false;
  const key = keyAt(body, at, cut.words);
  return hasKey(cut.plain, key) && !cut.sentence?.startsWith(key);
}

/**
 * Whether the words at a place may be a rival's. `hasShrunk` says that the note has the words less often than it had.
 * Deleting the cut's sentence gives its neighbours to the next one, so a good fit on one side then proves nothing.
 */
export function mayBeRival(cut: Cut, body: string, at: number, place: Context, hasShrunk: boolean): boolean {
  const { rival, before = '', after = '' } = cut;
  if (rival === undefined) return false;
  if (isRival(cut, body, at)) return true;
  if (!hasShrunk || Math.min(sharedSuffix(before, place.before), sharedPrefix(after, place.after)) > rival)
    return false;
  const key = keyAt(body, at, cut.words);
  return !cut.sentence?.startsWith(key) || (cut.plain === undefined ? cut.twin === true : hasKey(cut.plain, key));
}

function keyAt(body: string, at: number, words: string): string {
  return sentenceAt(sentencesIn(body), at, words).sentence?.slice(0, KEY_LENGTH) ?? '';
}
