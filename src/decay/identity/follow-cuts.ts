import { groupBy } from '../../base/group';
import type { CutSet } from '../../ledger/cut-sets';
import { contextAt, cutKey, standsAlike, type Cut } from '../../markdown/cut';
import { matchSentence, WORDS_OF_A_COPY, WORDS_OF_A_MOVE } from '../../markdown/cut-sentence';
import { bodyStart } from '../../markdown/frontmatter';
import { linkPathOf } from '../../markdown/link';
import { closedOffsets, isOpen, locateCuts, type Found } from '../../markdown/locate';
import { scanBody } from '../../markdown/scan';
import { hasKey, sentencesOf, splitKeys, wordCount } from '../../markdown/sentences';
import { gainedKeys, linkKey, placeKey } from '../observe/fingerprint';
import type { OwnText } from '../observe/own-text';
import { isSurvey, noteById, ownFacts, type Look, type Note } from '../observe/survey';
import { CutPool, type Entry } from './cut-pool';
import { ageOf, lacked, ownSentenceAt } from './sentence-age';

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
      // The note had this sentence without the link as well, so its neighbours may just have closed up on that one.
      if (ours.some(({ entry }) => hasKey(entry.cut.plain, key) && !wasCutUnsearched(note, entry))) continue;
      const proven = rivals.filter(
        ({ entry, proof }) =>
          proof >= WORDS_OF_A_COPY ||
          (proof >= WORDS_OF_A_MOVE && !isAtHome(look, entry) && hasJustCome(look, newcomer, entry, at)),
      );
      const cut = proven.sort((a, b) => a.entry.set.origin.clock - b.entry.set.origin.clock).at(-1)?.entry.cut;
      if (cut && proven.every(({ entry }) => entry.cut.link === cut.link || entry.cut.target === cut.target))
        places.take({ cut, at, source: cut.words });
    }
  });
  return { found: places.found, unlinked: [...unlinked], asBefore: whole ? undefined : earlier?.replacedAt };
}

/**
 * Whether a cut was made as its note came back with text from its stub. That text had not been searched yet, so a plain
 * sentence in it may be a copy of a severed one.
 */
function wasCutUnsearched({ history }: Note, { set }: Entry): boolean {
  return history?.seen?.unsearched === true && set.origin.clock >= history.seen.origin.clock;
}

/**
 * Whether a short sentence is proved to have come into this note since it was last seen. One that was typed while the
 * cut's own still stood was rightly taken for no copy, and must not be taken for a move once that is deleted.
 */
function hasJustCome(look: Look, { note, own }: Newcomer, { cut, set }: Entry, at: number): boolean {
  const { history } = note;
  if (!history?.seen || history.seen.unsearched) return true;
  // A sentence that stood here when the cut was first recorded would have made it a twin.
  const first = look.ledger.byId
    .get(set.id)
    ?.cutSets.all.find(({ cuts }) => cuts.some(({ sentence }) => sentence === cut.sentence));
  if (first && history.seen.origin.clock <= first.origin.clock) return true;
  const sentence = ownSentenceAt(own, at);
  return sentence !== undefined && (lacked(history, sentence) || ageOf(look, note, own, sentence) === 'new');
}

/**
 * The places in one note where a link may still be put: not in code, in another link, or where a cut was found
 * already.
 */
export class Places {
  readonly found: Found[] = [];
  private closed?: Uint8Array;

  constructor(private readonly own: OwnText) {}

  isFree(cut: Cut, at: number): boolean {
    const { severed } = this.own;
    return isOpen(this.offsets(), at, cut.words) && standsAlike(cut, contextAt(severed, at, cut.words.length));
  }

  isClosed(at: number): boolean {
    return this.offsets()[at] !== 0;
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
