import { dayOf } from '../../base/dates';
import { groupBy } from '../../base/group';
import { fold } from '../../base/words';
import type { History } from '../../ledger/state';
import { contextAt, fit } from '../../markdown/cut';
import { bodyStart } from '../../markdown/frontmatter';
import { locateCuts } from '../../markdown/locate';
import { fileNameOf } from '../../markdown/paths';
import type { Facts } from '../observe/facts';

/** A file that the ledger does not know at its path. */
export interface Arrival {
  path: string;
  facts: Facts;
  text?: string;
}

type Clue = [ofMissing: (history: History) => string | undefined, ofArrival: (arrival: Arrival) => string | undefined];

const MAX_TEXT_COMPARISONS = 2000;
const STRONG_FIT = 20;

/**
 * Recognises notes that were renamed or moved outside Obsidian, by the strongest clue that points
 * at exactly one file. `originalOf` gives the archived original of a note that is a fossil.
 */
export function matchRenames(
  missing: readonly History[],
  arrivals: readonly Arrival[],
  originalOf: (history: History) => string | undefined,
): Map<string, History> {
  const severedBody = (history: History): string | undefined =>
    history.cutSets.findLast((set) => set.cuts.length > 0)?.body;
  const name = ({ path }: { path: string }): string => fold(fileNameOf(path));
  const clues: Clue[] = [
    [originalOf, ({ facts }) => facts.stub?.original],
    [(history) => `${name(history)}/${history.seen?.print}`, (arrival) => `${name(arrival)}/${arrival.facts.print}`],
    [({ seen }) => seen?.print, ({ facts }) => facts.print],
    [severedBody, ({ facts }) => facts.body],
    // The rest find a note that was also edited, but only one that went missing just now.
    [(history) => (history.gone ? undefined : name(history)), name],
    [(history) => (history.gone ? undefined : history.seen?.shape), ({ facts }) => facts.shape],
    [marksOf, ({ facts }) => facts.marks?.since && `${facts.marks.level}/${facts.marks.since}`],
  ];

  const matches = new Map<string, History>();
  const open = new Set(missing);
  for (const [ofMissing, ofArrival] of clues) {
    const waiting = groupBy(
      arrivals.filter(({ path }) => !matches.has(path)),
      ofArrival,
    );
    for (const [key, [history, rival]] of groupBy(open, ofMissing)) {
      const [arrival, other] = (key ? waiting.get(key) : undefined) ?? [];
      if (!history || !arrival || rival || other) continue;
      matches.set(arrival.path, history);
      open.delete(history);
    }
  }

  const sources = [...open].filter((history) => !history.gone && severedBody(history));
  for (const history of sources.length * arrivals.length <= MAX_TEXT_COMPARISONS ? sources : []) {
    const [arrival, other] = arrivals.filter(({ path, text = '' }) => !matches.has(path) && holdsCutsOf(history, text));
    if (arrival && !other) matches.set(arrival.path, history);
  }
  return matches;
}

function marksOf({ gone, level, use, estimate }: History): string | undefined {
  return gone || !level ? undefined : `${level.to}/${dayOf(Math.max(use?.when ?? 0, estimate?.when ?? 0))}`;
}

function holdsCutsOf(history: History, text: string): boolean {
  const start = bodyStart(text);
  const found = locateCuts(text, history.cutSets.at(-1)?.cuts ?? [], false);
  return found.some(
    ({ cut, at }) => fit(cut, contextAt(text.slice(start), at - start, cut.words.length)) >= STRONG_FIT,
  );
}
