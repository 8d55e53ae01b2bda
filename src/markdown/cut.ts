import { digest } from '../base/digest';
import { addTo } from '../base/group';
import { sharedPrefix, sharedSuffix } from './edit';

/** One severed link, with what it takes to find its words again. */
export interface Cut {
  /** The id of the note that it pointed to. */
  target: string;
  link: string;
  words: string;
  /** In the body: the offset, or -1 once the words were missed. In a property: which of the equal values. */
  at: number;
  before?: string;
  after?: string;
  /** How well the same words fitted this context at a place where they were never a link. */
  rival?: number;
  /** The keys of the sentences at such places. Cuts from before version 2.2 have none. */
  plain?: string;
  property?: string;
  /** How many equal values the property had or, for a cut with a `rival`, how often the body had the words. */
  of?: number;
  /** The keys of the sentences that the words stand in. Format 1 has none. */
  sentence?: string;
  /** How far the words are from the first letter of that sentence. */
  into?: number;
  /** Where the sentence says little: the keys of the few before it, a space, and those after it. */
  around?: string;
  /** The sentence says so little that only its neighbours can tell it from an equal one. */
  bare?: boolean;
  /** An equal sentence stood elsewhere in the vault without a link, so finding this one somewhere proves nothing. */
  twin?: boolean;
  /** The ids of the notes that had that equal sentence, once for each time. Left out if they were many. */
  plainIn?: string[];
  /** The link stood in a table with a pipe that was not escaped, and so returns that way. */
  inTable?: boolean;
  /** The cut left another note, and its words may or may not be those in this one. It is reported and never restored. */
  doubted?: boolean;
}

/** The record of a cut in a note that it may have come to. No place beats its `rival`, also for older versions. */
export function asDoubted(cut: Cut): Cut {
  return { ...cut, at: -1, doubted: true, rival: 2 * CONTEXT_LENGTH, plain: undefined, of: undefined };
}

/**
 * A key that identifies a cut by its link and its sentence. It stays equal when the sentence moves or is recorded
 * again.
 */
export function cutKey({ link, sentence, before, after, property }: Cut): string {
  return digest(`${link}\0${property ?? sentence ?? `${before}\0${after}`}`, 8);
}

export interface Context {
  before: string;
  after: string;
}

export const CONTEXT_LENGTH = 24;
/** How many characters decide whether a place is worth comparing with the phrases. */
const LEAD = 4;
/** Stands for the start or the end of the body. */
const EDGE = '\n§';

export function contextAt(body: string, at: number, length: number): Context {
  // Twice the length is taken first, so that the context is the same whatever the line ends.
  const reach = 2 * CONTEXT_LENGTH;
  const before = body.slice(Math.max(0, at - reach), at).replaceAll('\r', '');
  const after = body.slice(at + length, at + length + reach).replaceAll('\r', '');
  return {
    before: `§\n${before}`.slice(-CONTEXT_LENGTH).replace(/^[\uDC00-\uDFFF]/, ''),
    after: (after + EDGE).slice(0, CONTEXT_LENGTH).replace(/[\uD800-\uDBFF]$/, ''),
  };
}

/** How many characters around a place agree with those around the cut. */
export function fit(cut: Partial<Context>, place: Context): number {
  return sharedSuffix(cut.before ?? '', place.before) + sharedPrefix(cut.after ?? '', place.after);
}

/** Every offset of each phrase, in one pass however many phrases there are. */
export function occurrences(body: string, phrases: ReadonlySet<string>): Map<string, number[]> {
  const found = new Map<string, number[]>();
  if (phrases.size <= 32) {
    for (const phrase of phrases) {
      for (let at = body.indexOf(phrase); phrase && at >= 0; at = body.indexOf(phrase, at + 1))
        addTo(found, phrase, at);
    }
    return found;
  }
  let lead = LEAD;
  for (const { length } of phrases) lead = Math.min(lead, length || lead);
  const lengths = new Map<number, Set<number>>();
  for (const phrase of phrases) {
    const key = leadKey(phrase, 0, lead);
    if (phrase) lengths.set(key, (lengths.get(key) ?? new Set<number>()).add(phrase.length));
  }
  for (let at = 0; at < body.length; at++) {
    const candidates = lengths.get(leadKey(body, at, lead));
    if (!candidates) continue;
    for (const length of candidates) {
      const phrase = body.slice(at, at + length);
      if (phrase.length === length && phrases.has(phrase)) addTo(found, phrase, at);
    }
  }
  return found;
}

/** A hash of the next few characters. It is a number, so that no string has to be made at each offset. */
function leadKey(text: string, at: number, length: number): number {
  let key = 0;
  for (let next = at; next < at + length; next++) key = ((key << 7) ^ text.charCodeAt(next)) & 0x3fffffff;
  return key;
}

const SPACED_LETTER = /[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{N}]/u;

/** What makes words a part of an address, a path, a tag or another link's label, on their left and on their right. */
const JOINS_LEFT = /[\\/#@][^\s)\]]*$|[\p{L}\p{N}][.:=_]$|\[\^?$/u;
const JOINS_RIGHT = /^(?:[./_@\\][\p{L}\p{N}]|:\/\/)|^[^[\]\n]*\]\(/u;

/** False where the words have become a part of something longer, as "Old" in "Older", "#Old" or "Old.org". */
export function standsAlike({ before = '', after = '' }: Partial<Context>, place: Context): boolean {
  const isNew = (joins: RegExp, then = '', now = ''): boolean => joins.test(now) && !joins.test(then);
  return !(
    isNew(SPACED_LETTER, before.at(-1), place.before.at(-1)) ||
    isNew(SPACED_LETTER, after[0], place.after[0]) ||
    isNew(JOINS_LEFT, before, place.before) ||
    isNew(JOINS_RIGHT, after, place.after)
  );
}
