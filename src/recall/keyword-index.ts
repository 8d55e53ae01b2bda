import MiniSearch, { type SearchOptions } from 'minisearch';
import type { Host } from '../cycle/host/host';
import { ownFacts, type Note, type Survey } from '../decay/observe/survey';
import { nameOf } from '../markdown/paths';
import { Best } from './neighbours';
import { NoteCache } from './note-cache';
import { isUnspaced, piecesOf, wordsOf } from './words';

/** A long note is indexed in pieces, and scores as its best piece. */
const PIECE_LENGTH = 12_000;

interface Piece {
  id: number;
  title: string;
  text: string;
}

export interface KeywordHit {
  score: number;
  /** The words that matched, as the index spells them. */
  words: string[];
}

const SHORT_WORD = 4;
const LONG_WORD = 8;

const mayBeMistyped = (word: string): boolean => word.length >= SHORT_WORD && !isUnspaced(word) && !/\d/.test(word);
const lettersOf = (word: string): string => [...word].sort().join('');

/** Beyond those asked for, because the ranking may yet change: for fossils, and with embeddings. */
const SPARE_HITS = 200;
/** In a large index, a word that a third of it holds says little and costs the most. */
const LARGE_INDEX = 1000;
const COMMON_SHARE = 1 / 3;
const MOST_ENDINGS = 200;

/**
 * From strict to loose. What a stricter one finds always ranks above what only a looser one does.
 * Only a word that no note holds is taken for a typo, and only it or the last word for a beginning.
 */
function stagesFor(index: PieceIndex): SearchOptions[] {
  const isUnknown = (word: string): boolean => index.piecesWith(word) === 0;
  const typos =
    (edits: number) =>
    (word: string): number =>
      mayBeMistyped(word) && isUnknown(word) ? edits : 0;
  return [
    { combineWith: 'AND', prefix: (word) => isUnspaced(word) && word.length === 1 },
    {
      combineWith: 'AND',
      prefix: (word, at, words) => (at === words.length - 1 || isUnknown(word)) && !index.beginsTooMany(word),
      fuzzy: typos(1),
    },
    {
      combineWith: 'AND',
      fuzzy: typos(2),
      // Two edits turn a short word into any other, unless they only swap two letters.
      filter: ({ queryTerms, terms }) =>
        queryTerms.every(
          (word) => word.length >= LONG_WORD || terms.some((term) => lettersOf(term) === lettersOf(word)),
        ),
    },
    { combineWith: 'OR' },
  ];
}

class PieceIndex extends MiniSearch<Piece> {
  /** A beginning that fits very many words picks out none of them. */
  beginsTooMany(start: string): boolean {
    const words = this._index.atPrefix(start).keys();
    for (let seen = 0; seen <= MOST_ENDINGS; seen++) if (words.next().done) return false;
    return true;
  }

  /** Such a beginning, if it is no word itself, is taken for the commonest word that it begins. */
  completed(start: string): string {
    if (isUnspaced(start) || this.piecesWith(start) > 0 || !this.beginsTooMany(start)) return start;
    const commonest = new Best<string>(1);
    for (const word of this._index.atPrefix(start).keys()) commonest.offer(word, this.piecesWith(word));
    return commonest.kept[0]?.[0] ?? start;
  }

  piecesWith(word: string): number {
    return Math.max(0, ...[...(this._index.get(word)?.values() ?? [])].map(({ size }) => size));
  }
}

/** BM25 over the full text of living notes and fossils. */
export class KeywordIndex {
  private readonly index = new PieceIndex({
    fields: ['title', 'text'],
    tokenize: wordsOf,
    processTerm: (word) => word,
    searchOptions: { boost: { title: 3 } },
  });
  private readonly paths = new Map<number, string>();
  private readonly cache: NoteCache<number[]>;
  private serial = 0;

  constructor(private readonly host: Host) {
    this.cache = new NoteCache(host, {
      add: (note, text) => this.add(note, text),
      remove: (ids) => {
        this.index.discardAll(ids);
        for (const id of ids) this.paths.delete(id);
      },
    });
  }

  async update(survey: Survey): Promise<void> {
    await this.cache.update(survey);
  }

  /** By path, with scores from 0 to 1. Stops loosening the query once it has `enough`. */
  search(query: string, accepts: (path: string) => boolean, enough: number): Map<string, KeywordHit> {
    const hits = new Map<string, KeywordHit>();
    let ceiling = 1;
    const { index } = this;
    const typed = [...new Set(wordsOf(query).map((word) => index.completed(word)))];
    const telling = typed.filter(
      (word) => index.documentCount < LARGE_INDEX || index.piecesWith(word) < index.documentCount * COMMON_SHARE,
    );
    const words =
      telling.length > 0 ? telling : typed.sort((a, b) => index.piecesWith(a) - index.piecesWith(b)).slice(0, 2);
    for (const [stage, options] of stagesFor(index).entries()) {
      if (hits.size >= (stage < 2 ? enough : 1)) break;
      let best: number | undefined;
      let lowest = ceiling;
      for (const { id, score, terms } of index.search(query, { ...options, tokenize: () => words })) {
        const path = this.paths.get(id as number) ?? '';
        if (hits.has(path) || !accepts(path)) continue;
        best ??= score;
        lowest = (ceiling * score) / best;
        if (hits.set(path, { score: lowest, words: terms }).size >= enough + SPARE_HITS) break;
      }
      if (best !== undefined) ceiling = lowest * 0.8;
    }
    return hits;
  }

  private async add(note: Note, text: string): Promise<number[]> {
    const title = [nameOf(note.path), ...(ownFacts(note).properties.aliases ?? [])].join(' ');
    const ids: number[] = [];
    for (const piece of piecesOf(text, PIECE_LENGTH)) {
      const id = this.serial++;
      this.index.add({ id, title, text: piece });
      this.paths.set(id, note.path);
      ids.push(id);
      await this.host.pause();
    }
    return ids;
  }
}
