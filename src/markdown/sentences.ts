import { codeAt } from '../base/words';

/** A sentence, or a line without one. Its key is the same whatever its markup, punctuation or list marker. */
export interface Sentence {
  /** The offset of its first letter. */
  start: number;
  end: number;
  key: string;
  words: number;
  /** Neither a heading, which templates supply, nor with a link, which severing or a rename changes. */
  isPlain: boolean;
}

export const KEY_LENGTH = 5;

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const LINE_PREFIX = /[ \t>]*(?:(?:[-+*]|\d{1,9}[.)])[ \t]+(?:\[.\][ \t])?)?/y;
const LINK = /\[\[[^[\]\r\n]{1,300}\]\]|\[[^[\]\r\n]{0,300}\]\([^\s()]{0,300}\)/y;
const LINE_FEED = 10;
const RETURN = 13;
const HASH = 35;
const BRACKET = 91;
/** From here on scripts put no space between words, and two characters count as one. */
const UNSPACED = 0x2e80;

/** A gap only ends a word. Another sign may begin a link or end a sentence. */
const GAP = 0;
const LETTER = 1;
const OTHER = 2;
const ASCII_KINDS = Uint8Array.from({ length: 128 }, (_kind, code) =>
  isLetter(code) ? LETTER : '[.!?\r\n'.includes(String.fromCharCode(code)) ? OTHER : GAP,
);

/** Of the lines that begin between two offsets. By character codes, because it runs over every note. */
export function sentencesOf(text: string, from = 0, until = text.length): Sentence[] {
  const sentences: Sentence[] = [];
  for (let at = from; at < until;) {
    const first = codeAt(text, at);
    if (first === LINE_FEED) {
      at++;
      continue;
    }
    LINE_PREFIX.lastIndex = at;
    if (first < 64 && first !== HASH && LINE_PREFIX.test(text)) at = LINE_PREFIX.lastIndex;
    at = readLine(text, at, sentences);
  }
  return sentences;
}

/** Those of the lines that a passage is in, and on each side at least as many more as are `wanted` for those. */
export function sentencesAround(
  text: string,
  start: number,
  end: number,
  wanted: (own: Sentence[]) => number,
): Sentence[] {
  const lineStart = (at: number): number => (at > 0 ? text.lastIndexOf('\n', at - 1) + 1 : 0);
  const nextLine = (at: number): number => text.indexOf('\n', at) + 1 || text.length;
  let [from, until] = [lineStart(start), nextLine(end)];
  const own = sentencesOf(text, from, until);
  const beside = wanted(own);
  let [before, after]: [Sentence[], Sentence[]] = [[], []];
  for (; from > 0 && before.length < beside; from = lineStart(from - 1))
    before = sentencesOf(text, lineStart(from - 1), from).concat(before);
  for (; until < text.length && after.length < beside; until = nextLine(until))
    after = after.concat(sentencesOf(text, until, nextLine(until)));
  return before.concat(own, after);
}

/** Of the sentence that is being read. */
interface Tally {
  hash: number;
  halfWords: number;
}

/** Adds the sentences of one line, and gives the offset after it. */
function readLine(text: string, from: number, sentences: Sentence[]): number {
  const { length } = text;
  const isHeading = text.startsWith('# ', from) || text.startsWith('##', from);
  const tally: Tally = { hash: 0, halfWords: 0 };
  let start = -1;
  let links: string[] = [];
  for (let at = from; ; at++) {
    while (start < 0 && at < length && kindOf(codeAt(text, at)) === GAP) at++;
    const first = at;
    at = readWords(text, at, tally);
    if (start < 0 && at > first) start = first;
    const code = at < length ? codeAt(text, at) : LINE_FEED;
    const isLineEnd = code === LINE_FEED || code === RETURN;
    if (code === BRACKET) {
      LINK.lastIndex = at;
      const end = LINK.test(text) ? LINK.lastIndex : at + 1;
      if (start < 0 && end > at + 1) start = at;
      links.push(text.slice(at, end));
      tally.hash = mixed(tally.hash, code);
      at = end - 1;
    } else if (isLineEnd || endsSentence(code, text, at)) {
      // A rename rewrites links, so they are in the key only where the sentence has nothing else.
      if (start >= 0 && tally.halfWords === 0)
        sentences.push({ start, end: at, key: shortKey(links.join()), words: links.length, isPlain: false });
      else if (start >= 0)
        sentences.push({
          start,
          end: at,
          key: keyOf(tally.hash),
          words: tally.halfWords / 2,
          isPlain: !isHeading && links.length === 0,
        });
      if (isLineEnd) return at + 1;
      start = -1;
      tally.hash = tally.halfWords = 0;
      if (links.length > 0) links = [];
    }
  }
}

/** Counts the words up to the next other sign, and gives its offset. V8 makes faster code of this loop by itself. */
function readWords(text: string, from: number, tally: Tally): number {
  let { hash, halfWords } = tally;
  let wasLetter = GAP;
  let at = from;
  for (const { length } = text; at < length; at++) {
    const code = codeAt(text, at);
    const kind = kindOf(code);
    if (kind === OTHER) break;
    // Arithmetic in place of a branch, which the processor would guess wrong at each end of a word.
    hash ^= (hash ^ mixed(hash, inLowerCase(code))) & -kind;
    halfWords += code >= UNSPACED ? 1 : 2 * (kind & ~wasLetter);
    wasLetter = kind;
  }
  tally.hash = hash;
  tally.halfWords = halfWords;
  return at;
}

function kindOf(code: number): number {
  return code < 128 ? (ASCII_KINDS[code] as number) : isLetter(code) ? LETTER : OTHER;
}

/** Of ASCII letters only. */
function inLowerCase(code: number): number {
  return code < 128 ? code | 32 : code;
}

export function wordCount(text: string): number {
  return sentencesOf(`(${text}`).reduce((sum, { words }) => sum + words, 0);
}

/** Keys that were written end to end. */
export function splitKeys(keys = ''): string[] {
  const split: string[] = [];
  for (let at = 0; at < keys.length; at += KEY_LENGTH) split.push(keys.slice(at, at + KEY_LENGTH));
  return split;
}

export function hasKey(keys: string | undefined, key: string): boolean {
  for (let at = -1; key !== '' && keys && (at = keys.indexOf(key, at + 1)) >= 0;)
    if (at % KEY_LENGTH === 0) return true;
  return false;
}

/** The same for a whole text's letters, whatever stands between them. */
export function lettersKey(text: string): string {
  let hash = 0;
  for (let at = 0, { length } = text; at < length; at++) {
    const code = codeAt(text, at);
    hash ^= (hash ^ mixed(hash, inLowerCase(code))) & -(kindOf(code) & LETTER);
  }
  return keyOf(hash);
}

/** Emoji count, because a note's name may be nothing else. */
function isLetter(code: number): boolean {
  if (code < 0xc0) return ((code | 32) >= 97 && (code | 32) <= 122) || (code >= 48 && code <= 57);
  return code < 0x2000 || (code >= 0x2c00 && code < 0x3000) || (code >= 0x3040 && code < 0xfe00) || code > 0xff20;
}

function endsSentence(code: number, text: string, at: number): boolean {
  if (code === 46 || code === 33 || code === 63) return codeAt(text, at + 1) <= 32;
  return code === 0x3002 || code === 0xff01 || code === 0xff1f;
}

function mixed(hash: number, code: number): number {
  const product = Math.imul(hash ^ code, 0x5bd1e995);
  return product ^ (product >>> 15);
}

function keyOf(hash: number): string {
  const bits = mixed(hash, 1);
  return String.fromCharCode(digitOf(bits, 0), digitOf(bits, 1), digitOf(bits, 2), digitOf(bits, 3), digitOf(bits, 4));
}

function digitOf(bits: number, place: number): number {
  return DIGITS.charCodeAt((bits >>> (6 * place)) & 63);
}

/** A key of the same kind for any short text. */
export function shortKey(text: string): string {
  let hash = 0;
  for (let at = 0, { length } = text; at < length; at++) hash = mixed(hash, codeAt(text, at));
  return keyOf(hash);
}
