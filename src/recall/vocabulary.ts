import { codeAt, detached } from '../base/words';
import { wordsOf } from './words';

/** A word's number takes four characters of six bits each, the lowest first, and its count one more. */
const WIDTH = 5;
const ZERO = 48;
const MOST_TIMES = 63;

/** The words of a text, each once and with its count, as text that a cache gives back without any work. */
export type Bag = string;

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
    const times = new Map<string, number>();
    for (const word of wordsOf(text)) times.set(word, (times.get(word) ?? 0) + 1);
    const codes: number[] = [];
    for (const [word, count] of times) {
      const number = this.numbers.get(word) ?? this.learn(word);
      this.holders[number] = (this.holders[number] ?? 0) + 1;
      for (let shift = 0; shift < 24; shift += 6) codes.push(ZERO + ((number >> shift) & 63));
      codes.push(ZERO + Math.min(count, MOST_TIMES));
    }
    return ascii.decode(Uint8Array.from(codes));
  }

  forget(bag: Bag): void {
    for (let at = 0; at < bag.length; at += WIDTH) (this.holders[numberAt(bag, at)] as number)--;
  }

  bagsWith(word: string): number {
    return this.holders[this.numbers.get(word) ?? -1] ?? 0;
  }

  /** Of those that some bag holds. */
  wordsWhere(test: (word: string) => boolean): string[] {
    return this.words.filter((word, number) => test(word) && this.holders[number]);
  }

  /** Gives the call that tells which of these words a bag holds, and how often. */
  finder(words: Iterable<string>): (bag: Bag, found: (word: string, times: number) => void) => void {
    const wanted = new Map<number, string>();
    // Nearly every word of a bag fails on its first two characters.
    const mayBeWanted = new Uint8Array(1 << 12);
    for (const word of words) {
      const number = this.numbers.get(word);
      if (number === undefined) continue;
      wanted.set(number, word);
      mayBeWanted[number & 0xfff] = 1;
    }
    return (bag, found) => {
      for (let at = 0, { length } = bag; at < length; at += WIDTH) {
        const word = mayBeWanted[twelveBitsAt(bag, at)] ? wanted.get(numberAt(bag, at)) : undefined;
        if (word !== undefined) found(word, codeAt(bag, at + 4) - ZERO);
      }
    };
  }

  private learn(slice: string): number {
    const word = detached(slice);
    this.numbers.set(word, this.words.length);
    return this.words.push(word) - 1;
  }
}

const ascii = new TextDecoder();

export function sizeOf(bag: Bag): number {
  return bag.length / WIDTH;
}

function twelveBitsAt(bag: Bag, at: number): number {
  return (codeAt(bag, at) - ZERO) | ((codeAt(bag, at + 1) - ZERO) << 6);
}

function numberAt(bag: Bag, at: number): number {
  return twelveBitsAt(bag, at) | (twelveBitsAt(bag, at + 2) << 12);
}
