import { isWorthSaving, type JsonCache } from '../base/cache';
import { inBatches } from '../base/group';
import { CacheFile } from '../engine/host/cache-file';
import type { Host } from '../engine/host/host';
import { ownFacts, type Note, type Survey } from '../decay/observe/survey';
import { nameOf } from '../markdown/paths';
import { NoteCache, type Digested } from './note-cache';
import { Postings } from './postings';
import { corpusOf, rank, stagesOf, type Corpus, type Piece, type Ranked } from './ranking';
import { Vocabulary } from './vocabulary';
import { piecesOf, wordsOf } from './words';

const PIECE_LENGTH = 12_000;
/** How many hits to keep beyond those asked for, because fossils and embeddings may yet change the ranking. */
const SPARE_HITS = 200;
const NOTES_PER_PART = 200;
/** How many changed notes may go unsaved. Indexing so few again is faster than writing the cache. */
const MOST_UNSAVED = 40;

export type KeywordHit = Omit<Ranked, 'path'>;

/**
 * BM25 over the full text of living notes and fossils. The cache holds each note's words, because an inverted index,
 * as search libraries store, takes a second to load at each command. One is made in memory for a second query.
 */
export class KeywordIndex {
  private vocabulary = new Vocabulary();
  private readonly notes: NoteCache<Piece[]>;
  private readonly cache: JsonCache;
  private updating?: Promise<unknown>;
  private unsaved = 0;
  /** What has been worked out for queries since a note last changed. */
  private asked?: { corpus: Corpus; postings?: Postings };

  constructor(private readonly host: Host) {
    this.cache = new CacheFile(host, 'search');
    this.notes = new NoteCache(host, {
      add: (note, text) => this.add(note, text),
      remove: (pieces) => {
        this.unsaved++;
        this.asked = undefined;
        for (const bag of pieces.flat()) this.vocabulary.forget(bag);
      },
    });
  }

  /** Brings the index up to date. Updates run one at a time, so that the words and the notes that are saved belong together. */
  update(survey: Survey): Promise<void> {
    const updated = (this.updating ?? this.load()).then(async () => {
      if (await this.notes.update(survey)) this.asked = undefined;
      if (survey.ledger.isStarted && isWorthSaving(this.unsaved, this.notes.entries.size, MOST_UNSAVED))
        await this.save();
    });
    this.updating = updated.catch(() => undefined);
    return updated;
  }

  /** By path, with scores from 0 to 1. Stops loosening the query once it has `enough`, and a stricter find always ranks higher. */
  search(query: string, accepts: (path: string) => boolean, enough: number): Map<string, KeywordHit> {
    const hits = new Map<string, KeywordHit>();
    const { vocabulary, asked } = this;
    const { corpus } = (this.asked ??= { corpus: corpusOf(this.notes.entries) });
    const postingsFor = (words: string[]): Postings =>
      asked ? (asked.postings ??= new Postings(corpus.bags, vocabulary)) : new Postings(corpus.bags, vocabulary, words);
    let [ceiling, stages] = [1, 0];
    for (const stage of stagesOf(wordsOf(query), vocabulary, corpus.paths.length)) {
      let best: number | undefined;
      let lowest = ceiling;
      for (const { path, score, words } of rank(corpus, stage, vocabulary, postingsFor)) {
        if (hits.has(path) || !accepts(path)) continue;
        best ??= score;
        lowest = (ceiling * score) / best;
        if (hits.set(path, { score: lowest, words: [...new Set(words)] }).size >= enough + SPARE_HITS) break;
      }
      if (best !== undefined) ceiling = lowest * 0.8;
      if (hits.size >= (++stages < 2 ? enough : 1)) break;
    }
    return hits;
  }

  private async add(note: Note, text: string): Promise<Piece[]> {
    const title = [nameOf(note.path), ...(ownFacts(note).properties.aliases ?? [])].join(' ');
    const pieces: Piece[] = [];
    this.unsaved++;
    for (const piece of piecesOf(text, PIECE_LENGTH)) {
      pieces.push([this.vocabulary.bagOf(title), this.vocabulary.bagOf(piece)]);
      await this.host.pause();
    }
    return pieces;
  }

  private async load(): Promise<void> {
    const [first, ...parts] = (await this.cache.read()).parts;
    if (!first) return;
    const { words, holders } = first() as { words: string; holders: number[] };
    this.vocabulary = new Vocabulary(holders.length > 0 ? words.split(' ') : [], holders);
    for (const part of parts) {
      for (const [path, digested] of part() as Array<[string, Digested<Piece[]>]>)
        this.notes.entries.set(path, digested);
      await this.host.pause();
    }
  }

  private save(): Promise<void> {
    const { words, holders } = this.vocabulary;
    this.unsaved = 0;
    return this.cache.replace([
      { words: words.join(' '), holders },
      ...inBatches([...this.notes.entries], NOTES_PER_PART),
    ]);
  }
}
