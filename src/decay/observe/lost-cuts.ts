import { contextAt, cutKey, fit, occurrences, standsAlike, type Cut } from '../../markdown/cut';
import { sentenceAt } from '../../markdown/cut-sentence';
import { bodyStart } from '../../markdown/frontmatter';
import { closedOffsets, isOpen } from '../../markdown/locate';
import { contextsOf, inAnyShape, isSameCase } from '../../markdown/reshaped';
import { isRival } from '../../markdown/rivals';
import { isNearlySameSentence, isSameSentence } from '../../markdown/same-sentence';
import type { Span } from '../../markdown/scan';
import { sentencesOf, type Sentence } from '../../markdown/sentences';
import type { OwnText } from './own-text';

/** A cut whose words were not found in its note. */
export interface LostCut extends Pick<Cut, 'target' | 'link' | 'sentence' | 'plainIn'> {
  key: string;
  /** The cut's words do stand in the note, but in another shape, or where they may never have been a link. */
  hasWords: boolean;
  /**
   * The words stand in their own sentence, in a shape that takes no link. `sentence` is then that sentence as it is
   * now, so that a copy elsewhere is not taken for a move.
   */
  isReshaped?: boolean;
}

/** Says of each cut that was not found whether its words were deleted, or may still be in the note. */
export function lostCuts({ lost, severed, found, text }: OwnText): LostCut[] {
  const start = bodyStart(severed);
  const body = severed.slice(start);
  const closed = closedOffsets(severed);
  for (const { at, source } of found) closed.fill(1, at, at + source.length);
  const phrases = new Set(lost.map(({ words }) => words));
  const [exact, shapes] = [occurrences(body, phrases), inAnyShape(body, phrases)];
  const inProperties = inAnyShape(severed.slice(0, start), phrases);

  const standsAsItWas = (cut: Cut): boolean => {
    const offsets = exact.get(cut.words) ?? [];
    // Where the words were plain text too and one place has gone, only one that fits better than those is in doubt.
    const isAnyInDoubt = cut.twin === true || cut.doubted === true || offsets.length >= (cut.of ?? Infinity);
    return offsets.some((at) => {
      const place = contextAt(body, at, cut.words.length);
      if (closed[start + at] || !standsAlike(cut, place) || isRival(cut, body, at)) return false;
      return isAnyInDoubt || fit(cut, place) > (cut.rival ?? -1);
    });
  };
  const otherShapes = (cut: Cut): Span[] =>
    (shapes.get(cut.words) ?? []).filter(
      (span) =>
        isOpen(closed, start + span.start, '') &&
        !isWithin(exact.get(cut.words) ?? [], cut.words.length, span) &&
        standsAlike(cut, contextsOf(body, span)[0]),
    );
  const mayBeIt = (cut: Cut, span: Span): boolean =>
    isSameCase(cut.words, body.slice(span.start, span.end)) ||
    contextsOf(body, span).some((place) => isSameSentence(cut, place, body));

  let sentences: Sentence[] | undefined;
  const sentenceOf = (span: Span): string | undefined => {
    const shift = found.reduce(
      (sum, { at, source, cut }) => (at < start + span.start ? sum + cut.link.length - source.length : sum),
      start,
    );
    sentences ??= sentencesOf(text, bodyStart(text));
    return sentenceAt(sentences, span.start + shift, body.slice(span.start, span.end)).sentence;
  };
  return lost.map((cut) => {
    const { target, link, sentence, plainIn } = cut;
    const known = { target, link, sentence, plainIn, key: cutKey(cut) };
    if (cut.property !== undefined)
      return {
        ...known,
        hasWords: (inProperties.get(cut.words) ?? []).some(
          (span) => !closed[span.start] && isWholeValue(severed, span),
        ),
      };
    const others = otherShapes(cut);
    const own = others.find((span) => contextsOf(body, span).some((place) => isNearlySameSentence(cut, place)));
    if (own && !cut.doubted) return { ...known, sentence: sentenceOf(own), hasWords: true, isReshaped: true };
    return { ...known, hasWords: own !== undefined || standsAsItWas(cut) || others.some((span) => mayBeIt(cut, span)) };
  });
}

function isWithin(offsets: readonly number[], length: number, { start, end }: Span): boolean {
  return offsets.some((at) => at <= start && end <= at + length);
}

/** Whether no other word and no link's bracket shares a value in the frontmatter with these words. */
function isWholeValue(text: string, span: Span): boolean {
  const [{ before, after }] = contextsOf(text, span);
  return /(?:[:,-]|[^[]\[)[^\p{L}\p{N}[]*$/u.test(before) && /^[^\p{L}\p{N}]*[,\n]/u.test(after);
}
