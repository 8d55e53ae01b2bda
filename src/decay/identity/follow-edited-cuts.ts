import type { History } from '../../ledger/history';
import { contextAt, occurrences, standsAlike, type Cut } from '../../markdown/cut';
import { bodyStart } from '../../markdown/frontmatter';
import type { Found } from '../../markdown/locate';
import { contextsOf, inAnyShape } from '../../markdown/reshaped';
import { isNearlySameSentence } from '../../markdown/same-sentence';
import type { Span } from '../../markdown/scan';
import { hasKey, type Sentence } from '../../markdown/sentences';
import { ownFacts, type Look } from '../observe/survey';
import { Places, type Newcomer } from './follow-cuts';
import { ageOf, lacked, ownSentenceAt, type Age } from './sentence-age';
import { isUnseen } from './sighting';

/** A cut that has just left the note with this id. */
export interface Departed {
  cut: Cut;
  from: string;
}

export interface Arrivals {
  found: Found[];
  /** Cuts whose words may have come here, but may as well have stood here before, or are in a shape that takes no link. */
  doubted: Cut[];
}

/**
 * Finds cuts that have just left their notes in a sentence that was edited on the way. A similar sentence only
 * proposes a place. It gets the link if it is also proved to be new. `deleted` are the notes that have just gone.
 */
export function followEditedCuts(
  look: Look,
  { note, own }: Newcomer,
  departed: readonly Departed[],
  deleted: readonly History[],
): Arrivals {
  const start = bodyStart(own.severed);
  const body = own.severed.slice(start);
  const places = new Places(own);
  const phrases = new Set(departed.map(({ cut }) => cut.words));
  const [exact, shapes] = [occurrences(body, phrases), inAnyShape(body, phrases)];
  const doubted: Cut[] = [];
  for (const { cut, from } of departed) {
    const ageAt = (at: number): Age => {
      const sentence = ownSentenceAt(own, start + at);
      if (!sentence) return 'unknown';
      const age = ageOf(look, note, own, sentence);
      return age === 'new' ? ageElsewhere(look, sentence, { cut, from }, deleted) : age;
    };
    const [at, other] = (exact.get(cut.words) ?? []).filter(
      (place) =>
        places.isFree(cut, start + place) &&
        isNearlySameSentence(cut, contextAt(body, place, cut.words.length)) &&
        ageAt(place) !== 'old',
    );
    const mayBeIt = (span: Span): boolean =>
      !places.isClosed(start + span.start) &&
      contextsOf(body, span).some((place) => standsAlike(cut, place) && isNearlySameSentence(cut, place)) &&
      ageAt(span.start) !== 'old';
    if (at !== undefined && other === undefined && !cut.twin && ageAt(at) === 'new')
      places.take({ cut, at: start + at, source: cut.words });
    // An equal sentence in a note that had one when the link was severed is accounted for by `plainIn`.
    else if (
      !hasKey(note.facts.sentences, cut.sentence ?? '') &&
      (at !== undefined || shapes.get(cut.words)?.some(mayBeIt))
    )
      doubted.push(cut);
  }
  return { found: places.found, doubted };
}

/** A sentence that is new to its note may still be an old one that was copied or moved there from another. */
function ageElsewhere(look: Look, sentence: Sentence, { cut, from }: Departed, deleted: readonly History[]): Age {
  const wasSampled = (history: History | undefined): boolean =>
    history?.seen?.unsearched !== true && hasKey(history?.seen?.sample, sentence.key);
  for (const note of look.notes.values())
    if (isUnseen(note) ? wasSampled(note.history) : hasKey(ownFacts(note).sentences, sentence.key)) return 'old';
  if (deleted.some(wasSampled)) return 'old';
  const isRuledOut = deleted.every((history) => history.id === from || lacked(history, sentence));
  return isRuledOut && cut.rival === undefined ? 'new' : 'unknown';
}
