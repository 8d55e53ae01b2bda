import { finish, type Sliced } from '../base/slices';
import type { Host } from '../engine/host/host';
import type { Survey } from '../decay/observe/survey';
import { bodyStart } from '../markdown/frontmatter';
import { nameOf } from '../markdown/paths';
import { Best, NEIGHBOURS_PER_NOTE, Pairs, type Pair } from './neighbours';
import { NoteCache } from './note-cache';
import { isUnspaced, wordsOf } from './words';

const MOST_CHARACTERS = 20_000;
/** A note is known by its most telling words, and a word by the notes that it tells most about. */
const WORDS_PER_NOTE = 40;
const NOTES_PER_WORD = 100;
const TITLE_WEIGHT = 2;

/** Words too common to tell notes apart. In a large vault their frequency shows that, but a small one needs this list. */
const COMMON = new Set(
  'the and for are but not you your all any can had has have her his its was were one our out who why how that this these those with from they them then than there their what when where which will would could should into over only also just more most some such very been does did each like about after before because http https www com'.split(
    ' ',
  ),
);

/** Word ids, and how often each occurs. */
type Counts = [ids: Uint32Array, times: Uint16Array];
type Vector = Array<[id: number, weight: number]>;

/** Cosine similarity of TF-IDF vectors. It needs no model, so it works out of the box. */
export class KeywordLikeness {
  private readonly ids = new Map<string, number>();
  private readonly cache: NoteCache<Counts>;
  private rarity: number[] = [];
  private vectors = new Map<string, Vector>();
  private holders = new Map<number, Best<string>>();
  private weighing?: Promise<void>;
  private pairs?: Promise<Pair[]>;

  constructor(private readonly host: Host) {
    this.cache = new NoteCache(host, {
      add: async (note, text) => {
        await host.pause();
        return this.countWords(note.path, text);
      },
    });
  }

  async update(survey: Survey): Promise<void> {
    if (await this.cache.update(survey)) [this.weighing, this.pairs] = [undefined, undefined];
    await (this.weighing ??= finish(this.weigh(), this.host.pause));
  }

  neighbours(): Promise<Pair[]> {
    return (this.pairs ??= finish(this.pairUp(), this.host.pause));
  }

  /** The notes that resemble a note of the vault, by path. */
  likeNote(path: string): Map<string, number> {
    return this.like(path, this.vectors.get(path) ?? []);
  }

  /** The notes that resemble a text which is not indexed yet, such as that of a note that is being written. */
  likeText(path: string, text: string): Map<string, number> {
    return this.like(path, this.vectorOf(this.countWords(path, text)));
  }

  private like(path: string, vector: Vector): Map<string, number> {
    const scores = new Map<string, number>();
    for (const [id, weight] of vector) {
      for (const [other, its] of this.holders.get(id)?.kept ?? [])
        if (other !== path) scores.set(other, (scores.get(other) ?? 0) + weight * its);
    }
    return scores;
  }

  private *pairUp(): Sliced<Pair[]> {
    const pairs = new Pairs();
    for (const path of this.vectors.keys()) {
      const nearest = new Best<string>(NEIGHBOURS_PER_NOTE);
      for (const [other, score] of this.likeNote(path)) nearest.offer(other, score);
      pairs.add(path, nearest.kept);
      yield;
    }
    return pairs.all();
  }

  private *weigh(): Sliced<void> {
    const entries = [...this.cache.entries];
    const frequency = new Uint32Array(this.ids.size);
    for (const [, { entry }] of entries) {
      for (const id of entry[0]) frequency[id] = (frequency[id] ?? 0) + 1;
      yield;
    }
    this.rarity = Array.from(frequency, (notes) => Math.log((entries.length + 2) / (notes + 1)));
    const [vectors, holders] = [new Map<string, Vector>(), new Map<number, Best<string>>()];
    for (const [path, { entry }] of entries) {
      const vector = this.vectorOf(entry);
      vectors.set(path, vector);
      for (const [id, weight] of vector) {
        if (!holders.has(id)) holders.set(id, new Best(NOTES_PER_WORD));
        holders.get(id)?.offer(path, weight);
      }
      yield;
    }
    [this.vectors, this.holders] = [vectors, holders];
  }

  private vectorOf([ids, times]: Counts): Vector {
    const unseen = Math.log(this.cache.entries.size + 2);
    const weights = Array.from(ids, (id, at): Vector[number] => [
      id,
      (1 + Math.log(times[at] ?? 1)) * (this.rarity[id] ?? unseen),
    ]);
    const telling = weights.sort((a, b) => b[1] - a[1]).slice(0, WORDS_PER_NOTE);
    const length = Math.hypot(...telling.map(([, weight]) => weight)) || 1;
    return telling.map(([id, weight]) => [id, weight / length]);
  }

  private countWords(path: string, text: string): Counts {
    const start = bodyStart(text);
    const prose = text.slice(start, start + MOST_CHARACTERS).replace(/\w+:\/\/\S+/g, ' ');
    const counts = new Map<number, number>();
    for (const word of wordsOf(`${nameOf(path)} `.repeat(TITLE_WEIGHT) + prose)) {
      if (COMMON.has(word) || /^\d/.test(word) || word.length < (isUnspaced(word) ? 2 : 3)) continue;
      const stem = word.length > 4 ? word.replace(/(?:ing|ed|es|e|s)$/, '') : word.replace(/s$/, '');
      const id = this.ids.get(stem) ?? this.ids.size;
      this.ids.set(stem, id);
      counts.set(id, (counts.get(id) ?? 0) + 1);
    }
    return [Uint32Array.from(counts.keys()), Uint16Array.from(counts.values())];
  }
}
