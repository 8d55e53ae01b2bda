import { shortKey } from '../markdown/sentences';

/**
 * An index from keys to numbers, such as page numbers. A key is hashed: two characters of the hash choose a bucket, and
 * the others label the entry in it. A bucket is one string, which loads from JSON far faster than lists.
 */
export class PackedIndex {
  private readonly buckets: Map<string, string>;

  constructor(stored: StoredIndex = []) {
    this.buckets = new Map(stored);
  }

  add(key: string, number: number): void {
    const [bucket, label] = placeOf(key);
    this.buckets.set(bucket, `${this.buckets.get(bucket) ?? ''}${label}${number} `);
  }

  /** The numbers added under a key, in the order of adding. Hashes can collide, so another key's may be among them. */
  find(key: string): number[] {
    const [bucket, label] = placeOf(key);
    const text = this.buckets.get(bucket) ?? '';
    const numbers = new Set<number>();
    for (let at = 0; (at = text.indexOf(label, at)) >= 0;)
      numbers.add(Number(text.slice((at += label.length), text.indexOf(' ', at))));
    return [...numbers];
  }

  stored(): StoredIndex {
    return [...this.buckets];
  }
}

export type StoredIndex = Array<[bucket: string, text: string]>;

/** The bucket that holds a key's entries, and the label that each of them begins with. */
function placeOf(key: string): [bucket: string, label: string] {
  const short = shortKey(key);
  return [short.slice(0, 2), `${short.slice(2)}:`];
}
