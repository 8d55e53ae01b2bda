import { DAY } from '../../base/dates';
import type { Message } from '../../base/messages';
import type { Sliced } from '../../base/slices';
import type { History } from '../../ledger/history';
import { LEDGER_FOLDER } from '../../ledger/ledger-reader';
import { cutKey, type Cut } from '../../markdown/cut';
import { isUnseen } from '../identity/sighting';
import { timesIn } from '../identity/twins';
import type { LostCut } from '../observe/facts';
import { unaccountedIn } from '../observe/first-sight';
import { hasMovedOn, isRetyped, noteById, type Note, type Survey } from '../observe/survey';

/** For this long after a note is deleted, its severed links are still looked for in other notes. */
const GONE_PATIENCE = 90 * DAY;

/** Severed words that are still in the vault, and will not get their link back. */
export interface LinkLeft {
  path: string;
  /**
   * `unclear`: the words cannot be told from others. `blocked`: the links will return once the note is mended.
   * `unrecorded`: the links led to this note, and nobody knows from where.
   */
  why: 'unclear' | 'blocked' | 'unrecorded';
  reason: Message;
  key?: string;
}

/**
 * Finds the severed links that cannot be restored. A cut whose words were deleted is not among them, because a person
 * wanted it gone.
 */
export function* linksLeft(survey: Survey): Sliced<LinkLeft[]> {
  const { ledger, notes, now } = survey;
  const left: LinkLeft[] = [];
  const isEditedSince = (note: Note, clock: number): boolean =>
    isUnseen(note) || (note.history?.seen?.origin.clock ?? 0) > clock;
  const add = (cut: LostCut, source: Note | undefined, clock: number): void => {
    const holds = (note: Note): boolean =>
      note.id !== cut.target &&
      isEditedSince(note, clock) &&
      timesIn(note, cut.sentence ?? '') > (cut.plainIn ?? []).filter((id) => noteById(survey, id) === note).length;
    const holder = cut.hasWords ? source : [...notes.values()].find(holds);
    const reason: Message = { code: 'skip.link-words-unclear', link: cut.link };
    if (holder) left.push({ path: holder.path, why: 'unclear', reason, key: cut.key });
  };

  for (const note of notes.values()) {
    const { path, facts, history } = note;
    const { cuts, clock } = currentCuts(history);
    if (facts.problem && cuts.length > 0)
      left.push({
        path,
        why: 'blocked',
        reason: { code: 'skip.links-blocked', links: cuts.length, cause: facts.problem },
      });
    for (const cut of facts.lost ?? [])
      if (cut.isReshaped || (!hasMovedOn(survey, note, cut) && !isRetyped(survey, note, cut))) add(cut, note, clock);
    yield;
  }
  for (const history of ledger.histories()) {
    if (survey.byId.has(history.id) || now - (history.gone?.origin.at ?? now) > GONE_PATIENCE) continue;
    const { cuts, clock } = currentCuts(history);
    for (const cut of cuts) {
      const key = cutKey(cut);
      if ((ledger.arrived.get(key) ?? history.id) === history.id && !survey.arrived.has(key))
        add({ ...cut, key, hasWords: false }, undefined, clock);
    }
    yield;
  }
  const reason: Message = { code: 'skip.links-before-ledger', folder: LEDGER_FOLDER };
  for (const id of (ledger.surveyed ? ledger.unaccounted : unaccountedIn(survey)) ?? []) {
    const path = noteById(survey, id)?.path;
    if (path !== undefined) left.push({ path, why: 'unrecorded', reason });
  }
  return left;
}

/**
 * A note's cuts, with the ledger clock of Atropos's last write to it. Its lines can only have moved to a note that
 * was edited after that.
 */
function currentCuts(history: History | undefined): { cuts: Cut[]; clock: number } {
  const sets = history?.cutSets.current ?? [];
  return { cuts: sets.flatMap(({ cuts }) => cuts), clock: history?.level?.origin.clock ?? 0 };
}
