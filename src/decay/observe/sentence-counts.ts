import { firstWhere } from '../../base/bisect';
import { KEY_LENGTH } from '../../markdown/sentences';
import { ownFacts, type Survey } from './survey';

/** By how many characters a run has. As sorted numbers, because a set of strings would take ten times the memory. */
const runsBySurvey = new WeakMap<Survey, Map<number, Float64Array>>();

/** How often the vault's notes have these sentences in a row. */
export function timesInVault(survey: Survey, keys: string): number {
  const runs = runsBySurvey.get(survey) ?? new Map<number, Float64Array>();
  const numbers = runs.get(keys.length) ?? numbersOf(survey, keys.length);
  runsBySurvey.set(survey, runs.set(keys.length, numbers));
  const wanted = numberAt(keys, 0, keys.length);
  return firstWhere(numbers, (number) => number > wanted) - firstWhere(numbers, (number) => number >= wanted);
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
