import { codeAt, detached } from '../base/words';
import { wordsOf } from './words';

/** A word's number takes four characters of six bits each, the lowest first, and its count one more. */
const WIDTH = 5;
const ZERO = 48;
const MOST_TIMES = 63;
/** Up to this many, a native search for each word is faster than one pass over a bag. */
const FEW_WORDS = 6;

/** The words of a text, each once and with its count, as text that a cache gives back without any work. */
export type Bag = string;

export interface Found {
  word: string;
  times: number;
}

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
      pushNumber(codes, number);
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

  /** Gives the call that tells which of these words a bag holds. */
  finder(words: Iterable<string>): (bag: Bag) => Found[] {
    const wanted = new Map<number, string>();
    for (const word of words) {
      const number = this.numbers.get(word);
      if (number !== undefined) wanted.set(number, word);
    }
    const offsetsIn = (wanted.size <= FEW_WORDS ? searchFor : passFor)([...wanted.keys()]);
    return (bag) =>
      offsetsIn(bag).map((at) => ({
        word: wanted.get(numberAt(bag, at)) as string,
        times: codeAt(bag, at + 4) - ZERO,
      }));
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

/** Both give the offsets of these words in a bag, in its order. */
function searchFor(numbers: readonly number[]): (bag: Bag) => number[] {
  const spellings = numbers.map((number) => String.fromCharCode(...pushNumber([], number)));
  return (bag) => {
    const offsets: number[] = [];
    for (const spelling of spellings) {
      let at = bag.indexOf(spelling);
      while (at % WIDTH > 0) at = bag.indexOf(spelling, at + 1);
      if (at >= 0) offsets.push(at);
    }
    return offsets.length > 1 ? offsets.sort((a, b) => a - b) : offsets;
  };
}

function passFor(numbers: readonly number[]): (bag: Bag) => number[] {
  const wanted = new Set(numbers);
  // Nearly every word of a bag fails on its first two characters.
  const mayBeWanted = new Uint8Array(1 << 12);
  for (const number of numbers) mayBeWanted[number & 0xfff] = 1;
  return (bag) => {
    const offsets: number[] = [];
    for (let at = 0, { length } = bag; at < length; at += WIDTH)
      if (mayBeWanted[twelveBitsAt(bag, at)] && wanted.has(numberAt(bag, at))) offsets.push(at);
    return offsets;
  };
}

function pushNumber(codes: number[], number: number): number[] {
  for (let shift = 0; shift < 24; shift += 6) codes.push(ZERO + ((number >> shift) & 63));
  return codes;
}

function twelveBitsAt(bag: Bag, at: number): number {
  return (codeAt(bag, at) - ZERO) | ((codeAt(bag, at + 1) - ZERO) << 6);
}

function numberAt(bag: Bag, at: number): number {
  return twelveBitsAt(bag, at) | (twelveBitsAt(bag, at + 2) << 12);
}
