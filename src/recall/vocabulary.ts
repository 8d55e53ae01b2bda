import { detached } from '../base/words';
import { numberAt, packBag, sizeOf, type Bag } from './bag';
import { wordsOf } from './words';

/** Every word of the vault by a number, and how many bags hold it. */
export class Vocabulary {
  private readonly numbers = new Map<string, number>();

  /** A word that no bag holds any more keeps its number. */
  constructor(
    readonly words: string[] = [],
    readonly holders: number[] = [],
  ) {
    words.forEach((word, number) => this.numbers.set(word, number));
  }

  bagOf(text: string): Bag {
    const times = new Map<number, number>();
    for (const word of wordsOf(text)) {
      const number = this.numbers.get(word) ?? this.learn(word);
      times.set(number, (times.get(number) ?? 0) + 1);
    }
    for (const number of times.keys()) (this.holders[number] as number)++;
    return packBag(times);
  }

  forget(bag: Bag): void {
    for (let at = 0; at < sizeOf(bag); at++) (this.holders[numberAt(bag, at)] as number)--;
  }

  /** The number of a word, or -1 if no note has ever held it. */
  numberOf(word: string): number {
    return this.numbers.get(word) ?? -1;
  }

  bagsWith(word: string): number {
    return this.holders[this.numberOf(word)] ?? 0;
  }

  /** The words that pass a test, among those that some note still holds. */
  wordsWhere(test: (word: string) => boolean): string[] {
    return this.words.filter((word, number) => test(word) && this.holders[number]);
  }

  private learn(slice: string): number {
    const word = detached(slice);
    this.numbers.set(word, this.words.length);
    this.holders.push(0);
    return this.words.push(word) - 1;
  }
}
