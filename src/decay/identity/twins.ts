import { firstWhere } from '../../base/bisect';
import type { Cut } from '../../markdown/cut';
import { splitKeys, KEY_LENGTH } from '../../markdown/sentences';
import type { OwnText } from '../observe/own-text';
import { ownFacts, type Survey } from '../observe/survey';

/** Marks the cuts whose sentence is new to the ledger, and stands somewhere in the vault without a link. */
export function markTwins(survey: Survey, cuts: readonly Cut[], before: OwnText): void {
  const known = new Set(before.found.map(({ cut }) => cut.sentence));
  for (const cut of cuts) if (cut.at >= 0 && !known.has(cut.sentence) && hasTwin(survey, cut)) cut.twin = true;
}

function hasTwin(survey: Survey, { sentence = '', around = '', bare }: Cut): boolean {
  if (sentence === '' || !splitKeys(sentence).every((key) => isInVault(survey, key))) return false;
  // A bare name is also the heading of its own note.
  const [before = '', after = ''] = around.split(' ');
  const pairs = [
    before.slice(-KEY_LENGTH) + sentence.slice(0, KEY_LENGTH),
    sentence.slice(-KEY_LENGTH) + after.slice(0, KEY_LENGTH),
  ];
  return !bare || pairs.some((pair) => pair.length > KEY_LENGTH && isInVault(survey, pair));
}

/** By how many characters a run has. As sorted numbers, because a set of strings would take ten times the memory. */
const runsBySurvey = new WeakMap<Survey, Map<number, Float64Array>>();

/** Whether a note has these sentences in a row. */
function isInVault(survey: Survey, keys: string): boolean {
  const runs = runsBySurvey.get(survey) ?? new Map<number, Float64Array>();
  const numbers = runs.get(keys.length) ?? numbersOf(survey, keys.length);
  runsBySurvey.set(survey, runs.set(keys.length, numbers));
  const wanted = numberAt(keys, 0, keys.length);
  return numbers[firstWhere(numbers, (number) => number >= wanted)] === wanted;
}

function numbersOf({ notes }: Survey, length: number): Float64Array {
  const texts = Array.from(notes.values(), (note) => ownFacts(note).sentences);
  const numbers = new Float64Array(texts.reduce((sum, keys) => sum + keys.length, 0) / KEY_LENGTH);
  let next = 0;
  for (const keys of texts)
    for (let at = 0; at + length <= keys.length; at += KEY_LENGTH) numbers[next++] = numberAt(keys, at, length);
  return numbers.sort();
}

/** Ten characters to the base 31 stay within what a number holds exactly. */
function numberAt(keys: string, at: number, length: number): number {
  const base = length > KEY_LENGTH ? 31 : 128;
  let number = 0;
  for (let next = at; next < at + length; next++) number = number * base + keys.charCodeAt(next);
  return number;
}
