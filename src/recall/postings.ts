import { MOST_TIMES, numberAt, sizeOf, timesAt, type Bag } from './bag';
import type { Vocabulary } from './vocabulary';

const TIMES = MOST_TIMES + 1;

/** The bags turned inside out, in one pass: for each word, the bags that hold it. */
export class Postings {
  /** Each word has a run of entries. An entry is the index of a bag and the word's count there, as one number. */
  private readonly entries: Uint32Array;
  private readonly starts: Uint32Array;
  private readonly ends: Uint32Array;

  /** For `only` a few words, the pass takes a fraction of the time. */
  constructor(
    bags: readonly Bag[],
    private readonly vocabulary: Vocabulary,
    only?: readonly string[],
  ) {
    const { holders } = vocabulary;
    const isWanted = new Uint8Array(holders.length).fill(only ? 0 : 1);
    for (const word of only ?? []) isWanted[vocabulary.numberOf(word)] = 1;
    let length = 0;
    this.starts = Uint32Array.from(holders, (count, number) => (isWanted[number] ? (length += count) - count : 0));
    this.ends = this.starts.slice();
    this.entries = new Uint32Array(length);
    bags.forEach((bag, index) => this.add(bag, index, isWanted));
  }

  holdersOf(word: string): Array<{ bag: number; times: number }> {
    const number = this.vocabulary.numberOf(word);
    const run = this.entries.subarray(this.starts[number] ?? 0, this.ends[number] ?? 0);
    return Array.from(run, (entry) => ({ bag: Math.floor(entry / TIMES), times: entry % TIMES }));
  }

  private add(bag: Bag, index: number, isWanted: Uint8Array): void {
    const { entries, ends } = this;
    for (let at = 0, size = sizeOf(bag); at < size; at++) {
      const number = numberAt(bag, at);
      if (isWanted[number]) entries[(ends[number] as number)++] = index * TIMES + timesAt(bag, at);
    }
  }
}
