import { firstWhere } from '../../base/bisect';
import { memoized } from '../../base/memo';
import { KEY_LENGTH } from '../../markdown/sentences';
import { ownFacts, type Look } from './survey';

/**
 * Every run of sentence keys in a look's notes, by the run's length in characters. They are kept as sorted numbers,
 * because a set of strings would take ten times the memory.
 */
const runsBySurvey = new WeakMap<Look, (length: number) => Float64Array>();

/** Whether the vault's notes have these sentences in a row at least so often. */
export function isInVault(look: Look, keys: string, times = 1): boolean {
  let runs = runsBySurvey.get(look);
  if (!runs) runsBySurvey.set(look, (runs = memoized(Infinity, (length) => numbersOf(look, length))));
  const numbers = runs(keys.length);
  const wanted = numberAt(keys, 0, keys.length);
  return numbers[firstWhere(numbers, (number) => number >= wanted) + times - 1] === wanted;
}

function numbersOf({ notes }: Look, length: number): Float64Array {
  const texts = Array.from(notes.values(), (note) => ownFacts(note).sentences);
  const numbers = new Float64Array(texts.reduce((sum, keys) => sum + keys.length, 0) / KEY_LENGTH);
  let next = 0;
  for (const keys of texts)
    for (let at = 0; at + length <= keys.length; at += KEY_LENGTH) numbers[next++] = numberAt(keys, at, length);
  return numbers.sort();
}

/**
 * Packs one or two sentence keys into a number. Two keys are ten characters, which need a smaller base to stay within
 * what a number holds exactly.
 */
function numberAt(keys: string, at: number, length: number): number {
  const base = length > KEY_LENGTH ? 31 : 128;
  let number = 0;
  for (let next = at; next < at + length; next++) number = number * base + keys.charCodeAt(next);
  return number;
}
