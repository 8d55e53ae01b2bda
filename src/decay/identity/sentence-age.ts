import { readProperties } from '../../markdown/frontmatter';
import { bodyStart } from '../../markdown/frontmatter';
import { hasKey, sentencesOf, splitKeys, type Sentence } from '../../markdown/sentences';
import type { History } from '../../ledger/history';
import { fingerprint, gainedKeys, SAMPLE_SIZE } from '../observe/fingerprint';
import type { OwnText } from '../observe/own-text';
import { ownFacts, type Look, type Note } from '../observe/survey';
import { linkKeysOf } from '../observe/use';

/** Whether a sentence has come into its note since the ledger last saw that. `unknown` means that nothing proves either. */
export type Age = 'new' | 'old' | 'unknown';

/** A passage that was pasted is looked for this many lines above and below the sentence. */
const REACH = 8;
/** In a longer note, hashing it once for each possible passage would take too long. */
const MOST_CHARACTERS = 200_000;

/** The sentence of the own text that holds the words at this offset of the severed text. */
export function ownSentenceAt({ text, found }: OwnText, offset: number): Sentence | undefined {
  const at = found.reduce(
    (sum, { at: start, source, cut }) => (start < offset ? sum + cut.link.length - source.length : sum),
    offset,
  );
  const line = Math.max(bodyStart(text), text.lastIndexOf('\n', at) + 1);
  return sentencesOf(text, line, at + 1).find(({ end }) => end > at);
}

/** A sentence counts as new only if it cannot be an old one that was edited, either. */
export function ageOf(look: Look, note: Note, own: OwnText, sentence: Sentence): Age {
  const { history, facts } = note;
  const seen = history?.seen;
  if (!seen) return 'new';
  if (seen.unsearched) return 'unknown';
  if (hasKey(seen.sample, sentence.key)) return 'old';
  const sample = splitKeys(seen.sample);
  const isAllStillThere =
    sample.length < SAMPLE_SIZE &&
    sample.every((key) => hasKey(facts.sentences, key)) &&
    gainedKeys(linkKeysOf(ownFacts(note)) ?? '', seen.links ?? '').size === 0;
  if (isAllStillThere && lacked(history, sentence)) return 'new';
  return wasInserted(own.text, sentence, seen.print, look.policy.ignoredProperties) ? 'new' : 'unknown';
}

/**
 * Whether a note's sample proves that it did not have this very sentence. The sample has the plain sentences whose
 * keys sort first, so it would have any that sorts before its last. Version 2.0 recorded neither a sample nor a gist.
 */
export function lacked({ seen }: History, { key, isPlain }: Sentence): boolean {
  if (seen?.gist === undefined || !isPlain || hasKey(seen.sample, key)) return false;
  return key < (splitKeys(seen.sample)[SAMPLE_SIZE - 1] ?? '~');
}

/** Whether taking out the sentence, alone or with some lines around it, gives the text that has this print. */
function wasInserted(text: string, { start, end }: Sentence, print: string, ignored: readonly string[]): boolean {
  if (text.length > MOST_CHARACTERS) return false;
  const top = bodyStart(text);
  const [starts, ends] = [[] as number[], [] as number[]];
  for (let at = start + 1; at > top && starts.length < REACH;)
    starts.push((at = Math.max(top, at < 2 ? 0 : text.lastIndexOf('\n', at - 2) + 1)));
  for (let at = end; ends.length < REACH && ends.at(-1) !== text.length;)
    ends.push((at = text.indexOf('\n', at) + 1 || text.length));
  const passages: Array<[from: number, to: number]> = [
    ...starts.flatMap((from) => ends.map((to): [number, number] => [from, to])),
    // Below a last line that had no line end, and within a line.
    ...starts.map((from): [number, number] => [from - 1, text.length]),
    [start, end + 2],
    [start - 1, end + 1],
  ];
  const properties = readProperties(text);
  return passages.some(
    ([from, to]) =>
      from >= top && fingerprint(text.slice(0, from) + text.slice(to), properties, [], ignored).print === print,
  );
}
