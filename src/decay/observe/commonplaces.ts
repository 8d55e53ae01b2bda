import { fold } from '../../base/words';
import type { Commonplaces } from '../../markdown/excerpt';
import { isTimestamp } from './gist';
import { isInVault } from './sentence-counts';
import { ownFacts, type Survey } from './survey';

/** A few copies of a note do not make its words a template's. */
const MANY = 5;

const valuesBySurvey = new WeakMap<Survey, Map<string, number>>();

/** What many notes of this vault say, and so tells none of them apart. */
export function commonplacesOf(survey: Survey): Commonplaces {
  return {
    hasSentence: (key, timesHere) => isInVault(survey, key, MANY + timesHere - 1),
    hasValue(key, value) {
      const counts = valuesBySurvey.get(survey) ?? countValues(survey);
      valuesBySurvey.set(survey, counts);
      return isTimestamp(key, value) || (counts.get(`${fold(key)}:${value}`) ?? 0) >= MANY;
    },
  };
}

function countValues({ notes }: Survey): Map<string, number> {
  const counts = new Map<string, number>();
  for (const note of notes.values()) {
    const { properties, tools } = ownFacts(note);
    for (const [key, values] of [...Object.entries(properties), ...Object.entries(tools?.fields ?? {})])
      for (const value of values) counts.set(`${key}:${value}`, (counts.get(`${key}:${value}`) ?? 0) + 1);
  }
  return counts;
}
