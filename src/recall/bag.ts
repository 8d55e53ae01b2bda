/** A word's number takes four characters of six bits each, the lowest first, and its count one more. */
const WIDTH = 5;
const ZERO = 48;
export const MOST_TIMES = 63;

/** The words of a text, each once and with its count, as text that a cache gives back without any work. */
export type Bag = string;

const ascii = new TextDecoder();

export function packBag(timesByNumber: ReadonlyMap<number, number>): Bag {
  const codes: number[] = [];
  for (const [number, times] of timesByNumber) {
    for (let shift = 0; shift < 24; shift += 6) codes.push(ZERO + ((number >> shift) & 63));
    codes.push(ZERO + Math.min(times, MOST_TIMES));
  }
  return ascii.decode(Uint8Array.from(codes));
}

export function sizeOf(bag: Bag): number {
  return bag.length / WIDTH;
}

export function numberAt(bag: Bag, index: number): number {
  const at = index * WIDTH;
  return (
    (bag.charCodeAt(at) - ZERO) |
    ((bag.charCodeAt(at + 1) - ZERO) << 6) |
    ((bag.charCodeAt(at + 2) - ZERO) << 12) |
    ((bag.charCodeAt(at + 3) - ZERO) << 18)
  );
}

export function timesAt(bag: Bag, index: number): number {
  return bag.charCodeAt(index * WIDTH + 4) - ZERO;
}
