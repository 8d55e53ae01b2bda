import type { Sliced } from '../base/slices';
import { Best, NEIGHBOURS_PER_NOTE, Pairs, type Pair } from './neighbours';

/** A direction, one byte for each dimension. That is a quarter of the size, and ranks alike. */
export interface Vector {
  values: Int8Array;
  length: number;
}

const SKETCH_WORDS = 8;
/** So many notes with the nearest sketches are compared exactly. */
const CANDIDATES = 32;

export function vectorOf(values: Int8Array): Vector {
  return { values, length: Math.sqrt(dot(values, values)) || 1 };
}

export function quantized(numbers: readonly number[]): Vector {
  const largest = numbers.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  return vectorOf(Int8Array.from(numbers, (value) => Math.round((127 * value) / largest)));
}

export function cosine(a: Vector, b: Vector): number {
  return dot(a.values, b.values) / (a.length * b.length);
}

/** Comparing every pair in full would take minutes at 10,000 notes, so 256-bit sketches pick the candidates. */
export function* nearestPairs(vectors: ReadonlyMap<string, Vector>): Sliced<Pair[]> {
  const entries = [...vectors];
  const sketches = yield* sketchesOf(entries.map(([, { values }]) => values));
  const pairs = new Pairs();
  for (const [own, [path, vector]] of entries.entries()) {
    const candidates = new Best<number>(CANDIDATES);
    for (let other = 0; other < entries.length; other++)
      if (other !== own) candidates.offer(other, -distance(sketches, own, other));
    const nearest = new Best<string>(NEIGHBOURS_PER_NOTE);
    for (const [other] of candidates.kept) {
      const entry = entries[other];
      if (entry) nearest.offer(entry[0], cosine(vector, entry[1]));
    }
    pairs.add(path, nearest.kept);
    yield;
  }
  return pairs.all();
}

/** A bit says on which side of the vault's mean a note lies, along one folded group of dimensions. */
function* sketchesOf(all: Int8Array[]): Sliced<Int32Array> {
  const bits = SKETCH_WORDS * 32;
  const folded = (values: Int8Array): Float32Array => {
    const sums = new Float32Array(bits);
    values.forEach((value, at) => (sums[at % bits] = (sums[at % bits] ?? 0) + value));
    return sums;
  };
  const mean = new Float32Array(bits);
  for (const values of all) {
    folded(values).forEach((sum, bit) => (mean[bit] = (mean[bit] ?? 0) + sum / all.length));
    yield;
  }
  const sketches = new Int32Array(all.length * SKETCH_WORDS);
  for (const [note, values] of all.entries()) {
    folded(values).forEach((sum, bit) => {
      const word = note * SKETCH_WORDS + (bit >> 5);
      if (sum > (mean[bit] ?? 0)) sketches[word] = (sketches[word] ?? 0) | (1 << (bit % 32));
    });
    yield;
  }
  return sketches;
}

/** The number of bits in which two sketches differ. */
function distance(sketches: Int32Array, a: number, b: number): number {
  let total = 0;
  for (let word = 0; word < SKETCH_WORDS; word++) {
    let bits = (sketches[a * SKETCH_WORDS + word] ?? 0) ^ (sketches[b * SKETCH_WORDS + word] ?? 0);
    bits -= (bits >>> 1) & 0x55555555;
    bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
    total += Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return total;
}

function dot(a: Int8Array, b: Int8Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += (a[at] ?? 0) * (b[at] ?? 0);
  return sum;
}
