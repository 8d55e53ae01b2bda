import { isTwinOf } from '../../decay/identity/likeness';
import type { Whereabouts } from '../../decay/identity/moved-originals';
import { pathTakenFrom } from '../../decay/identity/moves';
import { homeOf } from '../../decay/observe/archive-path';
import { isAwaited } from '../../decay/observe/changes';
import { createNote } from '../../decay/observe/create-note';
import { NO_FACTS } from '../../decay/observe/facts';
import { fileLike, notesAndStrays, type Note, type Survey } from '../../decay/observe/survey';
import type { EventOf } from '../../ledger/events';
import type { History } from '../../ledger/history';
import type { FossilRecord } from '../../ledger/state';
import { FOSSILIZED } from '../../markdown/levels';
import { isOriginalPath } from '../../markdown/paths';
import type { Context } from './context';
import { FossilPlaces } from './fossil-places';
import { loadOriginal } from './load-original';

/**
 * Adds to a survey every fossil that was not loaded through a stub. A fossil is its record in the ledger and its original,
 * so each record is accounted for, whether its stub was set aside, deleted or overwritten, and even if its original is missing.
 */
export async function loadFossils(
  context: Context,
  survey: Survey,
  whereabouts: ReadonlyMap<string, Whereabouts>,
): Promise<void> {
  const fileless = new Map([...survey.ledger.fossilsByNote()].filter(([{ id }]) => !survey.byId.has(id)));
  const places = new FossilPlaces(context.host.vault, survey, fileless);
  // Those that have lost their name go last, since the fossil that has it may be moving to another folder with them.
  const hasLostName = ([{ moved }]: [History, FossilRecord]): number => (moved?.ousted ? 1 : 0);
  for (const [history, record] of [...fileless].sort((a, b) => hasLostName(a) - hasLostName(b))) {
    await loadWithoutStub(context, survey, history, record, await places.moveOf(history, record), whereabouts);
    await context.host.pause();
  }
  await loadSpareOriginals(context, survey, places, whereabouts);
}

async function loadWithoutStub(
  context: Context,
  survey: Survey,
  recorded: History,
  fossil: FossilRecord,
  move: EventOf<'move'> | undefined,
  whereabouts: ReadonlyMap<string, Whereabouts>,
): Promise<void> {
  const history = move ? afterMove(survey, recorded, move) : recorded;
  const { original, lookalike } = await loadOriginal(context, survey, fossil.original, history, whereabouts);
  const stub = fossil.aside?.stub;
  const facts = stub === undefined ? NO_FACTS : context.index.factsOfAside(fossil.original, stub, survey.policy);
  const isAside = facts.stub && true;
  const note = createNote(survey, { path: history.path, facts, history, fossil, original, lookalike, isAside });
  if (isAside) survey.notes.set(note.path, note);
  else survey.strays.push(note);
  survey.byId.set(note.id, note);
  if (move) survey.observed.push(move);
  const taken = pathTakenFrom(history, fossil);
  if (taken !== undefined && original) survey.overwritten.push({ path: taken, original, isTwin: false });
}

/** The history as the ledger will tell it once the move is recorded. */
function afterMove({ ledger, now }: Survey, history: History, move: EventOf<'move'>): History {
  const moved = { ...move, origin: { device: ledger.device, clock: Infinity, at: now } };
  return { ...history, path: move.to, moved, trail: [...(history.trail ?? []), move] };
}

/**
 * Adds the originals that belong to no fossil: the ledger has no record of them, or their note is alive or has a newer
 * original. Each is listed under a free name, unless its note has the very same text.
 */
async function loadSpareOriginals(
  context: Context,
  survey: Survey,
  places: FossilPlaces,
  whereabouts: ReadonlyMap<string, Whereabouts>,
): Promise<void> {
  const { ledger } = survey;
  const claimed = new Set(notesAndStrays(survey).map(({ original }) => original?.file.path));
  const spare = [...survey.files.keys()].filter(
    (path) => !claimed.has(path) && isOriginalPath(path) && !ledger.deleted.has(path),
  );
  if (spare.length === 0) return;
  const recorded = new Map(
    Array.from(ledger.fossils.all().values(), (record) => [fileLike(survey, record.original)?.path, record]),
  );
  for (const path of spare) {
    const fossil = recorded.get(path);
    const history = ledger.byId.get(fossil?.id ?? '');
    const home = survey.byId.get(history?.id ?? '')?.path ?? history?.path ?? homeOf(path);
    const holder = survey.notes.get(home);
    // A stub that cannot be read just now has not gone.
    if (holder?.facts.problem && holder.level === FOSSILIZED) continue;
    const { original } = await loadOriginal(context, survey, fossil?.original ?? path, undefined, whereabouts);
    if (!original) continue;
    // One that was reported as overwritten has failed the comparison of words, whatever its fingerprint says.
    const isTwin = holder !== undefined && isTwinOf(original.facts, holder.facts) && !fossil?.isOverwritten;
    if (holder && history && isWrittenOver(survey, holder, history))
      survey.overwritten.push({ path: home, original, isTwin });
    if (isTwin) continue;
    const restored = places.freeNameLike(home);
    survey.strays.push(
      createNote(survey, { path: restored, facts: NO_FACTS, history: ledger.at(restored), fossil, original }),
    );
    await context.host.pause();
  }
}

/** Whether a living note stands where a fossil's stub did, and not merely ahead of a stub that has yet to sync. */
function isWrittenOver({ ledger }: Survey, { id, file, facts }: Note, { id: fossil, level }: History): boolean {
  if (facts.stub || facts.problem || !file || !level) return false;
  return id !== fossil || level.to < FOSSILIZED || !isAwaited(ledger, level, file);
}
