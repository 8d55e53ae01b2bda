import { distance } from 'fastest-levenshtein';
import { addTo } from '../base/group';
import { sizeOf, type Bag, type Vocabulary } from './vocabulary';
import { isUnspaced } from './words';

/** A long note is ranked in pieces. */
export type Piece = [title: Bag, text: Bag];

export interface Ranked {
  path: string;
  score: number;
  /** The words that matched, as the index spells them. */
  words: string[];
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

/** The pieces that fit, the best first. */
export function rank(
  notes: Iterable<[path: string, pieces: Piece[]]>,
  { spellings, needsAll }: Stage,
  vocabulary: Vocabulary,
): Ranked[] {
  if (needsAll && spellings.some((words) => [...words.keys()].every((word) => vocabulary.bagsWith(word) === 0)))
    return [];
  const find = vocabulary.finder(spellings.flatMap((words) => [...words.keys()]));
  const fields = FIELD_WEIGHTS.map((weight) => ({ weight, size: 0, holders: new Map<string, number>() }));
  const matches = new Map<Piece, Array<{ path: string; word: string; times: number; field: number }>>();
  let pieces = 0;
  for (const [path, ofNote] of notes) {
    for (const piece of ofNote) {
      pieces++;
      for (let field = 0, counts; (counts = fields[field]); field++) {
        const bag = piece[field] ?? '';
        counts.size += sizeOf(bag);
        for (const { word, times } of find(bag)) {
          counts.holders.set(word, (counts.holders.get(word) ?? 0) + 1);
          addTo(matches, piece, { path, word, times, field });
        }
      }
    }
  }
  const ranked: Ranked[] = [];
  for (const [piece, found] of matches) {
    const met = spellings.filter((words) => found.some(({ word }) => words.has(word)));
    if (needsAll && met.length < spellings.length) continue;
    let score = 0;
    for (const { word, times, field } of found) {
      const { weight = 0, size = 0, holders } = fields[field] ?? {};
      const holding = holders?.get(word) ?? 0;
      const rarity = Math.log(1 + (pieces - holding + 0.5) / (holding + 0.5));
      const length = 1 - LENGTH_WEIGHT + (LENGTH_WEIGHT * sizeOf(piece[field] ?? '') * pieces) / size;
      const fit = weight * rarity * (LEAST + (times * (SATURATION + 1)) / (times + SATURATION * length));
      for (const words of met) score += fit * (words.get(word) ?? 0);
    }
    ranked.push({ path: found[0]?.path ?? '', score: score * met.length, words: found.map(({ word }) => word) });
  }
  return ranked.sort((a, b) => b.score - a.score || (a.path < b.path ? -1 : a.path > b.path ? 1 : 0));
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
