/** A sentence, or a line that has no full stop. */
export interface Sentence {
  /** The offset of its first letter. */
  start: number;
  end: number;
  /**
   * A short hash of its letters, which does not change with markup, punctuation or list markers. Ledgers store these.
   */
  key: string;
  words: number;
  /** It is not a heading, which a template may have supplied, and has no link, which severing or a rename changes. */
  isPlain: boolean;
}

export const KEY_LENGTH = 5;

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const LINE_PREFIX = /[ \t>]*(?:(?:[-+*]|\d{1,9}[.)])[ \t]+(?:\[.\][ \t])?)?/y;
const LINK = /\[\[[^[\]\r\n]{1,300}\]\]|\[[^[\]\r\n]{0,300}\]\([^\s()]{0,300}\)/y;
const LINE_FEED = 10;
const RETURN = 13;

const BRACKET = 91;
/** From here on scripts put no space between words, and two characters count as one. */
const UNSPACED = 0x2e80;

/** The sentences of the lines that begin between two offsets. Quote signs, list markers and check boxes are left out. */
export function sentencesOf(text: string, from = 0, until = text.length): Sentence[] {
  const sentences: Sentence[] = [];
  for (let at = from; at < until;) {
    LINE_PREFIX.lastIndex = at;
    if (LINE_PREFIX.test(text)) at = LINE_PREFIX.lastIndex;
    at = readLine(text, at, sentences);
  }
  return sentences;
}

/**
 * The sentences of the lines that a passage is in, with their neighbours. `wanted` is given the former, and says how
 * many neighbours are needed on each side.
 */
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

/** What has been read so far of one sentence. */
interface Draft {
  /** The offset of its first letter or link, once there is one. */
  start?: number;
  /** The hash of its letters, and of a bracket in the place of each link. */
  hash: number;
  words: number;
  /** Its links as written, and each opening bracket that begins none. */
  links: string[];
}

/** Adds the sentences of one line to the list, and gives the offset after the line. */
function readLine(text: string, from: number, sentences: Sentence[]): number {
  const isHeading = text.startsWith('# ', from) || text.startsWith('##', from);
  let draft: Draft = { hash: 0, words: 0, links: [] };
  let isInWord = false;
  for (let at = from; ; at++) {
    const code = at < text.length ? text.charCodeAt(at) : LINE_FEED;
    if (isLetter(code)) {
      draft.start ??= at;
      draft.hash = mixed(draft.hash, inLowerCase(code));
      if (code >= UNSPACED) draft.words += 0.5;
      else if (!isInWord) draft.words++;
      isInWord = true;
      continue;
    }
    isInWord = false;
    const isLineEnd = code === LINE_FEED || code === RETURN;
    if (code === BRACKET) {
      LINK.lastIndex = at;
      const link = LINK.exec(text)?.[0];
      if (link) draft.start ??= at;
      draft.links.push(link ?? '[');
      draft.hash = mixed(draft.hash, code);
      if (link) at += link.length - 1;
    } else if (isLineEnd || endsSentence(code, text, at)) {
      if (draft.start !== undefined) sentences.push(finished(draft, draft.start, at, isHeading));
      if (isLineEnd) return at + 1;
      draft = { hash: 0, words: 0, links: [] };
    }
  }
}

function finished({ hash, words, links }: Draft, start: number, end: number, isHeading: boolean): Sentence {
  // A rename rewrites links, so they are in the key only where the sentence has nothing else.
  if (words === 0) return { start, end, key: shortKey(links.join()), words: links.length, isPlain: false };
  return { start, end, key: keyOf(hash), words, isPlain: !isHeading && links.length === 0 };
}

/** The code of an ASCII letter in lower case. Digits and the letters of other scripts stay as they are. */
function inLowerCase(code: number): number {
  return code < 128 ? code | 32 : code;
}

export function wordCount(text: string): number {
  return sentencesOf(`(${text}`).reduce((sum, { words }) => sum + words, 0);
}

/** Splits sentence keys that were written end to end into a list. */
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

/** A key for all the letters of a text. It does not change with the spaces, punctuation or markup between them. */
export function lettersKey(text: string): string {
  let hash = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (isLetter(code)) hash = mixed(hash, inLowerCase(code));
  }
  return keyOf(hash);
}

/** Emoji count, because a note's name may be nothing else. */
function isLetter(code: number): boolean {
  if (code < 0xc0) return ((code | 32) >= 97 && (code | 32) <= 122) || (code >= 48 && code <= 57);
  return code < 0x2000 || (code >= 0x2c00 && code < 0x3000) || (code >= 0x3040 && code < 0xfe00) || code > 0xff20;
}

function endsSentence(code: number, text: string, at: number): boolean {
  if (code === 46 || code === 33 || code === 63) return text.charCodeAt(at + 1) <= 32;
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

/** A hash of every character of a short text, in the form of a sentence's key. */
export function shortKey(text: string): string {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = mixed(hash, text.charCodeAt(at));
  return keyOf(hash);
}
