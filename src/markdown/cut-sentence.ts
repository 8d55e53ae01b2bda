import { firstWhere } from '../base/bisect';
import type { Cut } from './cut';
import { sharedPrefix } from './edit';
import { sentencesAround, wordCount, splitKeys, type Sentence } from './sentences';

/** With this many other words, an equal sentence is a copy. With fewer, people write the same one twice. */
export const WORDS_OF_A_COPY = 5;
/** A line with fewer other words is little more than the link's, and proves nothing in another note. */
export const WORDS_OF_A_MOVE = 3;
const NEIGHBOURS = 3;

export type SentenceFields = Pick<Cut, 'sentence' | 'into' | 'around' | 'bare'>;

/** As many of a text's sentences as `sentenceAt` needs for these places, which are in order. */
export function sentencesFor(text: string, places: ReadonlyArray<Pick<Cut, 'at' | 'words'>>): Sentence[] {
  const [first, last] = [places[0], places.at(-1)];
  if (!first || !last) return [];
  return sentencesAround(text, first.at, last.at + last.words.length, (own) =>
    places.some(({ at, words }) => sentenceAt(own, at, words).around !== undefined) ? NEIGHBOURS : 0,
  );
}

/** What a cut records of the sentence that its words stand in. */
export function sentenceAt(sentences: readonly Sentence[], at: number, words: string): SentenceFields {
  const first = firstWhere(sentences, ({ end }) => end > at);
  let next = first;
  while ((sentences[next]?.start ?? Infinity) < at + words.length) next++;
  const own = sentences.slice(first, next);
  const keys = (from: number, to: number): string =>
    sentences
      .slice(Math.max(0, from), to)
      .map(({ key }) => key)
      .join('');
  const others = own.length > 0 ? wordsIn(own) - wordCount(words) : Infinity;
  return {
    sentence: keys(first, next),
    into: at - (own[0]?.start ?? at) || undefined,
    bare: others < WORDS_OF_A_MOVE || undefined,
    around:
      others < WORDS_OF_A_COPY ? `${keys(first - NEIGHBOURS, first)} ${keys(next, next + NEIGHBOURS)}` : undefined,
  };
}

/**
 * Where the cut's words stand if its sentence begins at this index, and how many other words say so:
 * those of the sentence, and of the neighbours that came with it.
 */
export function matchSentence(
  text: string,
  sentences: readonly Sentence[],
  index: number,
  cut: Cut,
): { at: number; proof: number } | undefined {
  const keys = splitKeys(cut.sentence);
  const own = sentences.slice(index, index + keys.length);
  const [first] = own;
  if (!first || own.map(({ key }) => key).join('') !== cut.sentence) return undefined;
  const at = wordsAt(text, first.start, own.at(-1)?.end ?? first.end, cut);
  if (at === undefined) return undefined;
  const agreeing = (wanted: string[], there: Sentence[]): Sentence[] =>
    there.slice(
      0,
      sharedPrefix(
        wanted,
        there.map(({ key }) => key),
      ),
    );
  const [before, after] = (cut.around ?? '').split(' ');
  const neighbours = [
    ...agreeing(splitKeys(before).reverse(), sentences.slice(Math.max(0, index - NEIGHBOURS), index).reverse()),
    ...agreeing(splitKeys(after), sentences.slice(index + keys.length, index + keys.length + NEIGHBOURS)),
  ];
  return { at, proof: wordsIn([...own, ...neighbours]) - wordCount(cut.words) };
}

/** Markup that was added or taken out moves the words. They must then be the only such words in the sentence. */
function wordsAt(text: string, start: number, end: number, { words, into = 0 }: Cut): number | undefined {
  if (text.startsWith(words, start + into)) return start + into;
  const sentence = text.slice(start, end + 1);
  const at = sentence.indexOf(words);
  return at >= 0 && !sentence.includes(words, at + 1) ? start + at : undefined;
}

function wordsIn(sentences: readonly Sentence[]): number {
  return sentences.reduce((sum, { words }) => sum + words, 0);
}
