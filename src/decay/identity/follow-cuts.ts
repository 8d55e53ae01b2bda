import { groupBy } from '../../base/group';
import type { CutSet } from '../../ledger/cut-sets';
import { contextAt, cutKey, occurrences, standsAlike, type Cut } from '../../markdown/cut';
import { matchSentence, sentenceAt, WORDS_OF_A_COPY, WORDS_OF_A_MOVE } from '../../markdown/cut-sentence';
import { bodyStart } from '../../markdown/frontmatter';
import { linkPathOf } from '../../markdown/link';
import { closedOffsets, isOpen, locateCuts, type Found } from '../../markdown/locate';
import { isNearlySameSentence } from '../../markdown/same-sentence';
import { scanBody } from '../../markdown/scan';
import { hasKey, sentencesOf, splitKeys, wordCount } from '../../markdown/sentences';
import { gainedKeys, linkKey, placeKey } from '../observe/fingerprint';
import type { OwnText } from '../observe/own-text';
import { isSurvey, noteById, ownFacts, type Look, type Note } from '../observe/survey';
import { CutPool, type Entry } from './cut-pool';

/** A note whose text the ledger has not seen yet. */
export interface Newcomer {
  note: Note;
  own: OwnText;
  mtime: number;
  /** Git wrote the file, which is therefore an old version whatever its time. */
  isCheckedOut?: boolean;
}

export interface Followed {
  /** Cuts that came here with their text. */
  found: Found[];
  /** The keys of cuts whose link had returned here, and was taken out again. */
  unlinked: string[];
  /** Set if the file is exactly what it was before its links were restored. It is the time of that restoring. */
  asBefore?: number;
}

/** Finds the cuts of any note and any time whose sentences now stand in this note. */
export function followCuts(look: Look, pool: CutPool, newcomer: Newcomer): Followed {
  const { note, own } = newcomer;
  const isOwn = (set: CutSet): boolean => look.ledger.byId.get(set.id)?.id === note.id;
  const sets = pool.withBody(own.body);
  const earlier = sets.find(isOwn);
  const whole = earlier ? isPutBack(newcomer, earlier) && earlier : sets.find((set) => isCopyOf(newcomer, set));
  const places = new Places(own);
  const linkAt = linkedPlaces(newcomer);
  for (const found of whole ? locateCuts(own.severed, whole.cuts, true) : []) {
    const wasTakenOut = whole !== earlier && linkAt(found.cut, found.at) === 'gone';
    if (!wasTakenOut && !look.ledger.unlinked.has(cutKey(found.cut))) places.take(found);
  }

  const unlinked = new Set<string>();
  const sentences = sentencesOf(own.severed, bodyStart(own.severed));
  sentences.forEach(({ key }, index) => {
    const offers = pool.beginningWith(key).flatMap((entry) => {
      const match = matchSentence(own.severed, sentences, index, entry.cut);
      return match && places.isFree(entry.cut, match.at) ? [{ entry, ...match }] : [];
    });
    for (const [at, rivals] of groupBy(offers, (offer) => offer.at)) {
      const ours = rivals.filter(({ entry }) => isOwn(entry.set));
      const link = rivals[0] && linkAt(rivals[0].entry.cut, at);
      const wasTakenOut =
        ours.length > 0 ? link !== 'stays' && ours.every(({ entry }) => hadReturned(newcomer, entry)) : link === 'gone';
      const keys = rivals.map(({ entry }) => cutKey(entry.cut));
      if (keys.some((rival) => look.ledger.unlinked.has(rival))) continue;
      if (wasTakenOut) for (const { entry } of rivals) if (!entry.cut.twin) unlinked.add(cutKey(entry.cut));
      if (wasTakenOut || rivals.some(({ entry }) => entry.cut.twin)) continue;
      const proven = rivals.filter(
        ({ entry, proof }) => proof >= (isAtHome(look, entry) ? WORDS_OF_A_COPY : WORDS_OF_A_MOVE),
      );
      const cut = proven.sort((a, b) => a.entry.set.origin.clock - b.entry.set.origin.clock).at(-1)?.entry.cut;
      if (cut && proven.every(({ entry }) => entry.cut.link === cut.link || entry.cut.target === cut.target))
        places.take({ cut, at, source: cut.words });
    }
  });
  return { found: places.found, unlinked: [...unlinked], asBefore: whole ? undefined : earlier?.replacedAt };
}

/** Finds cuts that have just left their notes in a sentence that was edited on the way. */
export function followEditedCuts({ note, own }: Newcomer, departed: readonly Cut[]): Found[] {
  const start = bodyStart(own.severed);
  const body = own.severed.slice(start);
  const places = new Places(own);
  const offsets = occurrences(body, new Set(departed.map(({ words }) => words)));
  const sentences = offsets.size > 0 ? sentencesOf(body) : [];
  for (const cut of departed) {
    const [at, other] = (offsets.get(cut.words) ?? []).filter(
      (place) =>
        places.isFree(cut, start + place) &&
        isNearlySameSentence(cut, contextAt(body, place, cut.words.length)) &&
        !hasKey(note.history?.seen?.sample, sentenceAt(sentences, place, cut.words).sentence ?? ''),
    );
    if (at !== undefined && other === undefined) places.take({ cut, at: start + at, source: cut.words });
  }
  return places.found;
}

/**
 * The places in one note where a link may still be put: not in code, in another link, or where a cut was found
 * already.
 */
class Places {
  readonly found: Found[] = [];
  private closed?: Uint8Array;

  constructor(private readonly own: OwnText) {}

  isFree(cut: Cut, at: number): boolean {
    const { severed } = this.own;
    return isOpen(this.offsets(), at, cut.words) && standsAlike(cut, contextAt(severed, at, cut.words.length));
  }

  take(found: Found): void {
    if (this.offsets()[found.at] === TAKEN || this.offsets()[found.at + found.source.length - 1] === TAKEN) return;
    this.found.push(found);
    this.offsets().fill(TAKEN, found.at, found.at + found.source.length);
  }

  private offsets(): Uint8Array {
    if (this.closed) return this.closed;
    this.closed = closedOffsets(this.own.severed);
    for (const { at, source } of this.own.found) this.closed.fill(TAKEN, at, at + source.length);
    return this.closed;
  }
}

const TAKEN = 2;

/**
 * Whether a file that equals an old version of its note is that version put back, as from a backup. Taking the links
 * out by hand gives the same bytes, so the file's time or other missing text has to tell.
 */
function isPutBack({ note, mtime, isCheckedOut }: Newcomer, { replacedAt = Infinity }: CutSet): boolean {
  const lacksLaterText = splitKeys(note.history?.seen?.sample).some((key) => !hasKey(note.facts.sentences, key));
  return mtime < replacedAt || lacksLaterText || isCheckedOut === true;
}

function isCopyOf({ note, own }: Newcomer, { cuts }: CutSet): boolean {
  const isMoreThanLinks =
    wordCount(own.severed) > cuts.reduce((sum, { words }) => sum + wordCount(words), 0) || cuts.length > 1;
  return isMoreThanLinks && (!note.history || cuts.every(({ twin, property }) => !twin && property === undefined));
}

/** Whether the cut's link had been restored in this very note before the file was last written. */
function hadReturned({ mtime }: Newcomer, { set: { replacedAt = Infinity }, isMissed }: Entry): boolean {
  return !isMissed && mtime >= replacedAt;
}

/**
 * Gives a test for whether a whole link stood at a place when the note was last seen. It answers `gone` if that link
 * has been taken out since, and `stays` if it is still there.
 */
function linkedPlaces({
  note: { history, facts },
  own,
}: Newcomer): (cut: Cut, at: number) => 'gone' | 'stays' | undefined {
  const gone = gainedKeys(facts.places ?? '', history?.seen?.places ?? '');
  return (cut, at) => {
    const key = placeKey(own.severed, at, cut.words.length, linkPathIn(cut));
    return gone.has(key) ? 'gone' : hasKey(facts.places, key) ? 'stays' : undefined;
  };
}

/** Whether the link is still in the note that it was recorded for, so that a second one would be a copy. */
function isAtHome(look: Look, { cut, set, isMissed }: Entry): boolean {
  const history = look.ledger.byId.get(set.id);
  const source = noteById(look, set.id);
  if (isMissed || !history || history.gone) return false;
  if (!source) return !isSurvey(look) && hasKey(history.seen?.links, linkKey(linkPathIn(cut)));
  const { lost = [], links } = ownFacts(source);
  return (
    !lost.some(({ key }) => key === cutKey(cut)) && links.some(({ path }) => linkKey(path) === linkKey(linkPathIn(cut)))
  );
}

function linkPathIn({ link }: Cut): string {
  const [first] = scanBody(link).links;
  return first ? linkPathOf(first) : '';
}
