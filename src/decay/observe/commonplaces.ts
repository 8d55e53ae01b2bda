import { fold } from '../../base/words';
import type { Commonplaces } from '../../markdown/excerpt';
import { isTimestamp } from './timestamps';
import { isInVault } from './sentence-counts';
import { ownFacts, type Look } from './survey';

/** From this many notes on, a sentence or a value is a template's. A few copies of one note stay below it. */
const MANY = 5;

const valuesBySurvey = new WeakMap<Look, Map<string, number>>();

/** What many notes of this vault say, and so tells none of them apart. */
export function commonplacesOf(look: Look): Commonplaces {
  return {
    hasSentence: (key, timesHere) => isInVault(look, key, MANY + timesHere - 1),
    hasValue(key, value) {
      const counts = valuesBySurvey.get(look) ?? countValues(look);
      valuesBySurvey.set(look, counts);
      return isTimestamp(key, value) || (counts.get(`${fold(key)}:${value}`) ?? 0) >= MANY;
    },
  };
}

function countValues({ notes }: Look): Map<string, number> {
  const counts = new Map<string, number>();
  for (const note of notes.values()) {
    const { properties, tools } = ownFacts(note);
    for (const [key, values] of [...Object.entries(properties), ...Object.entries(tools?.fields ?? {})])
      for (const value of values) counts.set(`${key}:${value}`, (counts.get(`${key}:${value}`) ?? 0) + 1);
  }
  return counts;
}
