import MiniSearch, { type SearchOptions } from 'minisearch';
import type { Host } from '../cycle/host';
import { ownFacts, type Note, type Survey } from '../decay/survey';
import { nameOf } from '../markdown/paths';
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

/** From strict to loose. What a stricter one finds always ranks above what only a looser one does. */
const STAGES: SearchOptions[] = [
  { combineWith: 'AND', prefix: (word) => isUnspaced(word) && word.length === 1 },
  { combineWith: 'AND', prefix: (word) => word.length > 1, fuzzy: (word) => (mayBeMistyped(word) ? 1 : 0) },
  {
    combineWith: 'AND',
    fuzzy: (word) => (mayBeMistyped(word) ? 2 : 0),
    // Two edits turn a short word into any other, unless they only swap two letters.
    filter: ({ queryTerms, terms }) =>
      queryTerms.every((word) => word.length >= LONG_WORD || terms.some((term) => lettersOf(term) === lettersOf(word))),
  },
  { combineWith: 'OR' },
];

/** BM25 over the full text of living notes and fossils. */
export class KeywordIndex {
  private readonly index = new MiniSearch<Piece>({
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
    for (const [stage, options] of STAGES.entries()) {
      if (hits.size >= (stage < 2 ? enough : 1)) break;
      let best: number | undefined;
      let lowest = ceiling;
      for (const { id, score, terms } of this.index.search(query, options)) {
        const path = this.paths.get(id as number) ?? '';
        if (hits.has(path) || !accepts(path)) continue;
        best ??= score;
        lowest = (ceiling * score) / best;
        hits.set(path, { score: lowest, words: terms });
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
