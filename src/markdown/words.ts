import { shortKey } from './sentences';

/** A run of letters and digits, one character of a script that has no spaces, or an emoji. */
export const WORD = /[\u2E80-\u9FFF\uAC00-\uD7AF]|[\p{L}\p{M}\p{N}]+|\p{Extended_Pictographic}/gu;
/** Enough to tell the words of one sentence apart, and too little to read them from the ledger. */
const MARK_LENGTH = 2;
/** The markup that is spelled with letters: the HTML tags that formatters add, and entities. */
const LETTERED_MARKUP = /<\/?(?:br|b|i|u|em|strong|mark|span|p) ?\/?>|&(?:[a-z]{2,8}|#\d{1,7}|#x[\da-f]{1,6});/gi;
/** How many characters a passage is widened by at most, on each side. */
const LONGEST_WORD = 2000;

export function wordsIn(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** The short mark by which the ledger knows a word of a stub's sentence. */
export function markOf(word: string): string {
  return shortKey(word.toLowerCase()).slice(0, MARK_LENGTH);
}

/** The single marks of a sentence, which the ledger stores as one string. */
export function splitMarks(marks: string): string[] {
  return marks.match(new RegExp(`.{${MARK_LENGTH}}`, 'g')) ?? [];
}

/** The text with full stops in place of markup such as `<br>`, so that it holds no words and every offset stays. */
export function withMarkupMasked(text: string): string {
  return text.replace(LETTERED_MARKUP, (markup) => '.'.repeat(markup.length));
}

/** A passage with the letters that touch it on both sides, since severing `foo[[Bar]]` makes one word of two. */
export function inWholeWords(text: string, at: number, length: number): string {
  const isInWord = (index: number): boolean => /[\p{L}\p{M}\p{N}\p{Surrogate}]/u.test(text.charAt(index));
  let [from, to] = [at, at + length];
  while (at - from < LONGEST_WORD && isInWord(from - 1)) from--;
  while (to - at - length < LONGEST_WORD && isInWord(to)) to++;
  return text.slice(from, to);
}
