import { CONTEXT_LENGTH, contextAt, occurrences, type Context } from './cut';
import type { Span } from './scan';

const TAG_OR_LETTER = /<\/?[a-z]+ ?\/?>|([\p{L}\p{N}])/giu;
const LINE_BREAK = /[ \t]*(?:\r\n?|\n)[ \t>]*/g;

/**
 * Every place that has the letters of each phrase, in whatever shape: in another case, with other spacing, wrapped
 * over a line, or with markup among them.
 */
export function inAnyShape(text: string, phrases: Iterable<string>): Map<string, Span[]> {
  const { letters, offsets } = lettersOf(text);
  const wanted = Array.from(phrases, (phrase) => [phrase, lettersOf(phrase).letters] as const);
  const found = occurrences(letters, new Set(wanted.map(([, folded]) => folded)));
  return new Map(
    wanted.map(([phrase, folded]) => [
      phrase,
      (found.get(folded) ?? []).map((at) => ({
        start: offsets[at] ?? 0,
        end: (offsets[at + folded.length - 1] ?? 0) + 1,
      })),
    ]),
  );
}

/** The text around a place as it is, and as it would be if its paragraph were on one line. */
export function contextsOf(text: string, { start, end }: Span): [asItIs: Context, unwrapped: Context] {
  const reach = 4 * CONTEXT_LENGTH;
  const before = text.slice(Math.max(0, start - reach), start).replace(LINE_BREAK, ' ');
  const after = text.slice(end, end + reach).replace(LINE_BREAK, ' ');
  return [contextAt(text, start, end - start), contextAt(before + after, before.length, 0)];
}

/** Whether two spellings of the same letters agree in case. */
export function isSameCase(a: string, b: string): boolean {
  const bare = (text: string): string => Array.from(text.matchAll(TAG_OR_LETTER), ([, letter]) => letter).join('');
  return bare(a) === bare(b);
}

/** A text's letters and digits, in lower case and without accents, and the offset that each came from. */
function lettersOf(text: string): { letters: string; offsets: number[] } {
  let letters = '';
  const offsets: number[] = [];
  for (const { 1: letter, index } of text.matchAll(TAG_OR_LETTER)) {
    if (letter === undefined) continue;
    letters += letter < '\x80' ? letter.toLowerCase() : letter.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '');
    while (offsets.length < letters.length) offsets.push(index + letter.length - 1);
  }
  return { letters, offsets };
}
