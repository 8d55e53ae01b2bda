import { CONTEXT_LENGTH, type Context } from './cut';
import { sharedPrefix } from './edit';

/** Stands for another link, whose path a rename may rewrite. */
const LINK = '§';
const LINKS = /\[\[[^[\]\n]*(?:\]\]|$)|^[^[\n]*\]\]|\]\([^()\n]*\)?/g;
const SENTENCE_END = /\n|[.!?]\s|[。！？|]/;
const WORD = /§|[\u2E80-\u9FFF\uAC00-\uD7AF]|[\p{L}\p{M}\p{N}]+/gu;
/** What sets a description off from the name that it follows. */
const SEPARATOR = /^[*_]*(?:[:,;(]|\s+[-–—(])/;
/**
 * The weight of shared words that is taken as evidence: that of "we follow the", and more than a few short words have.
 */
const TELLING = 7;

/** The other words of a sentence, on each side from the nearest outward. */
interface Sides {
  left: string[];
  right: string[];
}

/** How far two places agree. Amounts are weights of words. */
interface Comparison {
  then: Sides;
  now: Sides;
  /** The words that stand next to the cut as they did. */
  kept: Sides;
  shared: number;
  /** The share of both sentences' weight that they have in common, from 0 to 1. */
  likeness: number;
}

/** Whether the sentence at a place in the cut's own note is the cut's sentence, edited, and not a new one. */
export function isSameSentence(cut: Partial<Context>, place: Context, body: string): boolean {
  const { then, now, kept, shared, likeness } = compare(cut, place);
  const startsAlike = kept.left.length === then.left.length && now.left.length === then.left.length;
  const [before, after] = [weightOf(then), weightOf(now)];
  if (before === 0) return startsAlike && isSameBareLine(cut, place, after === 0, body);
  if (weightOf(kept) === before && (startsAlike || after - before < TELLING)) return true;
  if (weigh(kept.left) >= TELLING || weigh(kept.right) >= TELLING) return true;
  if (likeness >= 0.55 && shared >= 4) return true;
  const separator = SEPARATOR.exec(cut.after ?? '')?.[0];
  return startsAlike && then.left.length === 0 && separator !== undefined && place.after.startsWith(separator);
}

/** Whether the sentence at a place in another note is the cut's sentence. There, nearly all of its words must agree. */
export function isNearlySameSentence(cut: Partial<Context>, place: Context): boolean {
  const { shared, likeness } = compare(cut, place);
  return likeness >= 0.7 && shared >= 2 * TELLING;
}

/** A line with no other word is known by the lines around it. */
function isSameBareLine(
  { before = '', after = '' }: Partial<Context>,
  place: Context,
  isStillBare: boolean,
  body: string,
): boolean {
  const around = (`${before} ${after}`.replace(LINKS, ' ').match(/[\p{L}\p{N}]{2,}/gu) ?? []).slice(0, 8);
  if (isStillBare || SEPARATOR.test(place.after))
    return around.length === 0 || around.some((word) => body.includes(word));
  return before === place.before && around.some((word) => body.includes(word));
}

function compare({ before = '', after = '' }: Partial<Context>, place: Context): Comparison {
  const [then, now] = [sidesOf({ before, after }), sidesOf(place)];
  const kept = {
    left: then.left.slice(0, sharedPrefix(then.left, now.left)),
    right: then.right.slice(0, sharedPrefix(then.right, now.right)),
  };
  const free = [...now.left, ...now.right];
  const shared = weigh(
    [...then.left, ...then.right].filter((word) => free.includes(word) && free.splice(free.indexOf(word), 1)),
  );
  return { then, now, kept, shared, likeness: (2 * shared) / (weightOf(then) + weightOf(now) || 1) };
}

function sidesOf({ before, after }: Context): Sides {
  const partsOf = (text: string): string[] =>
    text
      .replace(LINKS, ` ${LINK} `)
      .replace(/\[[x/-]\] /i, '')
      .split(SENTENCE_END);
  const wordsOf = (part = ''): string[] => part.toLowerCase().match(WORD) ?? [];
  // Where the sentence goes on beyond the context, the outermost word may be cut short.
  const whole = (words: string[], parts: string[], context: string): string[] =>
    parts.length === 1 && context.length >= CONTEXT_LENGTH - 1 && words.length > 1 ? words.slice(0, -1) : words;
  const [lead, trail] = [partsOf(before), partsOf(after)];
  return { left: whole(wordsOf(lead.at(-1)).reverse(), lead, before), right: whole(wordsOf(trail[0]), trail, after) };
}

function weightOf({ left, right }: Sides): number {
  return weigh(left) + weigh(right);
}

/** Short words are in every sentence, so they count for little. */
function weigh(words: readonly string[]): number {
  const weight = (word: string): number =>
    word === LINK || word >= '\u2E80' ? 2 : word.length <= 3 ? 1 : Math.min(6, word.length);
  return words.reduce((sum, word) => sum + weight(word), 0);
}
