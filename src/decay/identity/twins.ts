import type { Cut } from '../../markdown/cut';
import { KEY_LENGTH, splitKeys } from '../../markdown/sentences';
import type { OwnText } from '../observe/own-text';
import { isInVault } from '../observe/sentence-counts';
import type { Look } from '../observe/survey';

/**
 * Marks each new cut whose sentence also stands somewhere in the vault without a link. Finding that sentence later
 * then proves nothing about where the cut went.
 */
export function markTwins(look: Look, cuts: readonly Cut[], before: OwnText): void {
  const known = new Set(before.found.map(({ cut }) => cut.sentence));
  for (const cut of cuts) if (cut.at >= 0 && !known.has(cut.sentence) && hasTwin(look, cut)) cut.twin = true;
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
