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
const SPACE = 32;
const HASH = 35;
const BRACKET = 91;
/** From here on scripts put no space between words, and two characters count as one. */
const UNSPACED = 0x2e80;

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

/** Those of the lines that a passage is in, and at least `beside` more on each side where there are any. */
export function sentencesAround(text: string, start: number, end: number, beside: number): Sentence[] {
  const lineStart = (at: number): number => (at > 0 ? text.lastIndexOf('\n', at - 1) + 1 : 0);
  const nextLine = (at: number): number => text.indexOf('\n', at) + 1 || text.length;
  let [from, until] = [lineStart(start), nextLine(end)];
  const own = sentencesOf(text, from, until);
  let [before, after]: [Sentence[], Sentence[]] = [[], []];
  for (; from > 0 && before.length < beside; from = lineStart(from - 1))
    before = sentencesOf(text, lineStart(from - 1), from).concat(before);
  for (; until < text.length && after.length < beside; until = nextLine(until))
    after = after.concat(sentencesOf(text, until, nextLine(until)));
  return before.concat(own, after);
}

/** Adds the sentences of one line, and gives the offset after it. */
function readLine(text: string, from: number, sentences: Sentence[]): number {
  const { length } = text;
  const isHeading = from + 1 < length && codeAt(text, from) === HASH && [HASH, SPACE].includes(codeAt(text, from + 1));
  let [start, hash, halfWords, isInWord] = [-1, 0, 0, false];
  let links: string[] = [];
  for (let at = from; ; at++) {
    const code = at < length ? codeAt(text, at) : LINE_FEED;
    if (isLetter(code)) {
      if (start < 0) start = at;
      halfWords += code >= UNSPACED ? 1 : isInWord ? 0 : 2;
      hash = mixed(hash, code < 128 ? code | 32 : code);
      isInWord = true;
      continue;
    }
    isInWord = false;
    if (code === SPACE) continue;
    const isLineEnd = code === LINE_FEED || code === RETURN;
    if (code === BRACKET) {
      LINK.lastIndex = at;
      const end = LINK.test(text) ? LINK.lastIndex : at + 1;
      if (start < 0 && end > at + 1) start = at;
      links.push(text.slice(at, end));
      hash = mixed(hash, code);
      at = end - 1;
    } else if (isLineEnd || endsSentence(code, text, at)) {
      // A rename rewrites links, so they are in the key only where the sentence has nothing else.
      if (start >= 0 && halfWords === 0)
        sentences.push({ start, end: at, key: shortKey(links.join()), words: links.length, isPlain: false });
      else if (start >= 0)
        sentences.push({
          start,
          end: at,
          key: keyOf(hash),
          words: halfWords / 2,
          isPlain: !isHeading && links.length === 0,
        });
      if (isLineEnd) return at + 1;
      start = -1;
      hash = halfWords = 0;
      if (links.length > 0) links = [];
    }
  }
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
    if (isLetter(code)) hash = mixed(hash, code < 128 ? code | 32 : code);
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
  const digit = (place: number): number => DIGITS.charCodeAt((bits >>> (6 * place)) & 63);
  return String.fromCharCode(digit(0), digit(1), digit(2), digit(3), digit(4));
}

/** A key of the same kind for any short text. */
export function shortKey(text: string): string {
  let hash = 0;
  for (let at = 0, { length } = text; at < length; at++) hash = mixed(hash, codeAt(text, at));
  return keyOf(hash);
}
