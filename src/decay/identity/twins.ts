import type { Cut } from '../../markdown/cut';
import { KEY_LENGTH, splitKeys } from '../../markdown/sentences';
import type { OwnText } from '../observe/own-text';
import { isInVault } from '../observe/sentence-counts';
import { ownFacts, type Look, type Note } from '../observe/survey';

/**
 * Marks each new cut whose sentence also stands somewhere in the vault without a link. Finding that sentence later
 * then proves nothing about where the cut went.
 */
export function markTwins(look: Look, cuts: readonly Cut[], before: OwnText): void {
  const known = new Map(before.found.map(({ cut }) => [cut.sentence, cut]));
  for (const cut of cuts) {
    if (cut.at < 0) continue;
    const earlier = known.get(cut.sentence);
    if (!earlier && hasTwin(look, cut)) cut.twin = true;
    const plainIn = earlier ? earlier.plainIn : holdersOf(look, cut);
    if (plainIn) cut.plainIn = plainIn;
  }
}

/** A sentence that stands in more places than this is a template's, and its places are not recorded. */
const MOST_HOLDERS = 8;

function holdersOf(look: Look, { sentence = '' }: Cut): string[] | undefined {
  if (sentence.length !== KEY_LENGTH || !isInVault(look, sentence) || isInVault(look, sentence, MOST_HOLDERS + 1))
    return undefined;
  return [...look.notes.values()].flatMap((note) => Array<string>(timesIn(note, sentence)).fill(note.id));
}

/** How often a note has the sentence, or the run of sentences, with these keys. */
export function timesIn(note: Note, keys: string): number {
  const { sentences } = ownFacts(note);
  let times = 0;
  for (let at = -1; keys !== '' && (at = sentences.indexOf(keys, at + 1)) >= 0;) if (at % KEY_LENGTH === 0) times++;
  return times;
}

function hasTwin(look: Look, { sentence = '', around = '', bare }: Cut): boolean {
  if (sentence === '' || !splitKeys(sentence).every((key) => isInVault(look, key))) return false;
  // A line that is only a note's name also matches that note's heading, so it counts as a twin only together with a
  // neighbouring sentence.
  const [before = '', after = ''] = around.split(' ');
  const pairs = [
    before.slice(-KEY_LENGTH) + sentence.slice(0, KEY_LENGTH),
    sentence.slice(-KEY_LENGTH) + after.slice(0, KEY_LENGTH),
  ];
  return !bare || pairs.some((pair) => pair.length > KEY_LENGTH && isInVault(look, pair));
}
