import { distance } from 'fastest-levenshtein';
import { addTo } from '../base/group';
import { sizeOf, type Bag } from './bag';
import type { Postings } from './postings';
import type { Vocabulary } from './vocabulary';
import { isUnspaced } from './words';

/** A long note is ranked in pieces. */
export type Piece = [title: Bag, text: Bag];

/** Every piece of the vault. Each has one path, and a bag for each of its fields. */
export interface Corpus {
  paths: string[];
  bags: Bag[];
  /** The length of each field, summed over all pieces. */
  sizes: number[];
}

export interface Ranked {
  path: string;
  score: number;
  /** The words that matched, as the index spells them. */
  words: string[];
}

interface Match {
  word: string;
  fit: number;
}

/** The words of the vault that stand for one typed word, each with its weight. */
type Spellings = Map<string, number>;

/** One way to read a query. */
export interface Stage {
  spellings: Spellings[];
  needsAll: boolean;
}

const SHORT_WORD = 4;
const LONG_WORD = 8;
/** In a large index, a word that a third of it holds says little and costs the most. */
const LARGE_INDEX = 1000;
const COMMON_SHARE = 1 / 3;
/** A beginning that fits more words picks out none of them. */
const MOST_ENDINGS = 200;
const FIELD_WEIGHTS = [3, 1];
/** BM25+: how soon repeats stop counting, how much a long field is held against a match, and the least that a match gives. */
const [SATURATION, LENGTH_WEIGHT, LEAST] = [1.2, 0.7, 0.5];

/**
 * From strict to loose. Only a word that no note holds is taken for a typo, and only it or the last word for a beginning.
 */
export function* stagesOf(typed: readonly string[], vocabulary: Vocabulary, pieces: number): Generator<Stage> {
  const words = tellingWords([...new Set(typed.map((word) => completed(word, vocabulary)))], vocabulary, pieces);
  const isUnknown = (word: string): boolean => vocabulary.bagsWith(word) === 0;
  const spell = (word: string, others: { endings?: string[]; typos?: string[] } = {}): Spellings =>
    new Map([
      ...(others.typos ?? []).map(
        (other) => [other, (0.45 * other.length) / (other.length + distance(word, other))] as const,
      ),
      ...(others.endings ?? []).map(
        (other) => [other, (0.375 * other.length) / (1.3 * other.length - 0.3 * word.length)] as const,
      ),
      [word, 1],
    ]);
  const typos = (word: string, edits: number): string[] =>
    isUnknown(word) && word.length >= SHORT_WORD && !isUnspaced(word) && !/\d/.test(word)
      ? vocabulary.wordsWhere(
          (other) => Math.abs(other.length - word.length) <= edits && distance(word, other) <= edits,
        )
      : [];
  const all = (spellingsOf: (word: string, at: number) => Spellings): Stage => ({
    spellings: words.map(spellingsOf),
    needsAll: true,
  });

  yield all((word) =>
    spell(word, { endings: isUnspaced(word) && word.length === 1 ? beginningWith(word, vocabulary) : [] }),
  );
  yield all((word, at) => {
    const endings = at === words.length - 1 || isUnknown(word) ? beginningWith(word, vocabulary) : [];
    return spell(word, { endings: endings.length > MOST_ENDINGS ? [] : endings, typos: typos(word, 1) });
  });
  // Two edits turn a short word into any other, unless they only swap two letters.
  yield all((word) =>
    spell(word, {
      typos: typos(word, 2).filter((other) => word.length >= LONG_WORD || lettersOf(other) === lettersOf(word)),
    }),
  );
  yield { ...all((word) => spell(word)), needsAll: false };
}

export function corpusOf(notes: Iterable<[path: string, { entry: Piece[] }]>): Corpus {
  const { paths, bags, sizes }: Corpus = { paths: [], bags: [], sizes: FIELD_WEIGHTS.map(() => 0) };
  for (const [path, { entry: pieces }] of notes) {
    for (const piece of pieces) {
      paths.push(path);
      bags.push(...piece);
      piece.forEach((bag, field) => (sizes[field] = (sizes[field] ?? 0) + sizeOf(bag)));
    }
  }
  return { paths, bags, sizes };
}

/** The pieces that fit, the best first. */
export function rank(
  corpus: Corpus,
  { spellings, needsAll }: Stage,
  vocabulary: Vocabulary,
  postingsFor: (words: string[]) => Postings,
): Ranked[] {
  if (needsAll && spellings.some((words) => [...words.keys()].every((word) => vocabulary.bagsWith(word) === 0)))
    return [];
  const wanted = [...new Set(spellings.flatMap((words) => [...words.keys()]))];
  const ranked: Ranked[] = [];
  for (const [piece, found] of matchesOf(corpus, wanted, postingsFor(wanted))) {
    const met = spellings.filter((words) => found.some(({ word }) => words.has(word)));
    if (needsAll && met.length < spellings.length) continue;
    let score = 0;
    for (const { word, fit } of found) for (const words of met) score += fit * (words.get(word) ?? 0);
    ranked.push({ path: corpus.paths[piece] ?? '', score: score * met.length, words: found.map(({ word }) => word) });
  }
  return ranked.sort((a, b) => b.score - a.score || (a.path < b.path ? -1 : a.path > b.path ? 1 : 0));
}

/** By piece: each of the words that one of its fields holds, and how well that speaks for it. */
function matchesOf(
  { paths: { length: pieces }, bags, sizes }: Corpus,
  words: string[],
  postings: Postings,
): Map<number, Match[]> {
  const matches = new Map<number, Match[]>();
  const fields = FIELD_WEIGHTS.length;
  for (const word of words) {
    const all = postings.holdersOf(word);
    FIELD_WEIGHTS.forEach((weight, field) => {
      const holders = all.filter(({ bag }) => bag % fields === field);
      const rarity = Math.log(1 + (pieces - holders.length + 0.5) / (holders.length + 0.5));
      for (const { bag, times } of holders) {
        const length = 1 - LENGTH_WEIGHT + (LENGTH_WEIGHT * sizeOf(bags[bag] ?? '') * pieces) / (sizes[field] ?? 0);
        const fit = weight * rarity * (LEAST + (times * (SATURATION + 1)) / (times + SATURATION * length));
        addTo(matches, (bag - field) / fields, { word, fit });
      }
    });
  }
  return matches;
}

function beginningWith(start: string, vocabulary: Vocabulary): string[] {
  return vocabulary.wordsWhere((word) => word.startsWith(start));
}

/** A beginning that fits very many words, and is none itself, is taken for the commonest of them. */
function completed(start: string, vocabulary: Vocabulary): string {
  const endings = isUnspaced(start) || vocabulary.bagsWith(start) > 0 ? [] : beginningWith(start, vocabulary);
  if (endings.length <= MOST_ENDINGS) return start;
  return endings.sort().reduce((best, word) => (vocabulary.bagsWith(word) > vocabulary.bagsWith(best) ? word : best));
}

function tellingWords(words: string[], vocabulary: Vocabulary, pieces: number): string[] {
  const telling = words.filter((word) => pieces < LARGE_INDEX || vocabulary.bagsWith(word) < pieces * COMMON_SHARE);
  return telling.length > 0
    ? telling
    : words.sort((a, b) => vocabulary.bagsWith(a) - vocabulary.bagsWith(b)).slice(0, 2);
}

function lettersOf(word: string): string {
  return [...word].sort().join('');
}
