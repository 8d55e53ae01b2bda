import { digest } from '../../base/digest';
import { CutPool } from '../../decay/identity/cut-pool';
import { followCuts, type Newcomer } from '../../decay/identity/follow-cuts';
import { followEditedCuts, type Arrivals, type Departed } from '../../decay/identity/follow-edited-cuts';
import { isUnseen } from '../../decay/identity/sighting';
import { cutsEvent } from '../../decay/observe/cuts-event';
import { readOwnText } from '../../decay/observe/own-text';
import { isSurvey, type Look, type Note } from '../../decay/observe/survey';
import { cutSetOf, CutSets } from '../../ledger/cut-sets';
import type { EventOf } from '../../ledger/events';
import type { History } from '../../ledger/history';
import { describeCuts } from '../../markdown/anchor';
import { asDoubted, cutKey } from '../../markdown/cut';
import { byOffset } from '../../markdown/edit';
import { TextError } from '../../markdown/errors';
import { fitForTable } from '../../markdown/tables';
import { allowedGit } from './allowed-git';
import { askPrivacy } from './ask-privacy';
import type { Context } from './context';

const MAX_COMPARISONS = 1_000_000;

/**
 * Finds severed links whose sentences were moved or copied into these notes. Each is added to the note's facts now,
 * and to the events for the ledger.
 */
export async function adoptCuts(context: Context, look: Look, notes: readonly Note[]): Promise<void> {
  const { host } = context;
  const unseen = look.ledger.cutLog.size > 0 ? notes.filter(mayHoldOthersText) : [];
  if (unseen.length === 0) return;
  const pool = new CutPool(look.ledger.cutLog);
  for (const note of unseen) {
    const newcomer = pool.mayBeIn(note.facts) ? await read(context, note) : undefined;
    if (newcomer) {
      let followed = followCuts(look, pool, newcomer);
      if (followed.asBefore !== undefined && (await isCheckedOut(context, look, note.path, followed.asBefore)))
        followed = followCuts(look, pool, { ...newcomer, isCheckedOut: true });
      if (followed.unlinked.length > 0) look.observed.push({ type: 'unlinked', cuts: followed.unlinked });
      await adopt(context, look, newcomer, { found: followed.found, doubted: [] });
    }
    await host.pause();
  }

  const deleted = [...(isSurvey(look) ? look.ledger.histories() : [])].filter(
    ({ id, gone }) => !gone && !look.byId.has(id),
  );
  let departed = departedCuts(look, unseen, deleted);
  for (const note of departed.length * unseen.length <= MAX_COMPARISONS ? unseen : []) {
    const foreign = departed.filter(({ from }) => from !== note.id);
    const newcomer = foreign.length > 0 ? await read(context, note) : undefined;
    if (newcomer) {
      const arrivals = followEditedCuts(look, newcomer, foreign, deleted);
      await adopt(context, look, newcomer, arrivals);
      departed = departed.filter(({ cut }) => !arrivals.found.some((other) => other.cut === cut));
    }
    await host.pause();
  }
}

function mayHoldOthersText(note: Note): boolean {
  return !note.facts.problem && !note.facts.stub && (isUnseen(note) || note.history?.seen?.unsearched === true);
}

/** The cuts that have left their note since the last look, and whose sentence was not found unchanged in any other. */
function departedCuts(look: Look, edited: readonly Note[], deleted: readonly History[]): Departed[] {
  const sources = [
    ...edited
      .map(({ id, history, facts }) => ({ id, history, keys: new Set(facts.lost?.map(({ key }) => key)) }))
      .filter(({ keys }) => keys.size > 0),
    ...deleted.map((history) => ({ id: history.id, history, keys: undefined })),
  ];
  return sources.flatMap(({ id, history, keys }) =>
    (history?.cutSets.current ?? [])
      .flatMap(({ cuts }) => cuts)
      .filter((cut) => cut.at >= 0 && cut.property === undefined)
      .filter((cut) => (keys?.has(cutKey(cut)) ?? true) && !look.arrived.has(cutKey(cut)))
      .map((cut) => ({ cut, from: id })),
  );
}

async function read({ host }: Context, note: Note): Promise<Newcomer | undefined> {
  const mtime = note.file?.mtime ?? 0;

  const bytes = await host.vault.read(note.path).catch(() => undefined);
  if (!bytes || digest(bytes) !== note.facts.hash) return undefined;
  return { note, mtime, own: readOwnText(bytes, { history: note.history, device: host.device, mtime }) };
}

async function adopt(
  context: Context,
  look: Look,
  { note, own, mtime }: Newcomer,
  { found, doubted }: Arrivals,
): Promise<void> {
  const doubts = doubted.filter((cut) => !own.lost.some((other) => cutKey(other) === cutKey(cut))).map(asDoubted);
  if (found.length + doubts.length === 0 || !note.file) return;
  const { host, index } = context;
  await askPrivacy(context, look, [note]);
  const arrived = new Set(found.map(({ cut }) => cutKey(cut)));
  const lost = own.lost.filter((cut) => !arrived.has(cutKey(cut))).map((cut) => ({ ...cut, at: -1 }));
  const standing = [...own.found, ...found.map((entry) => fitForTable(own.severed, entry))].sort(byOffset);
  const cuts = [...describeCuts(own.severed, standing), ...lost, ...doubts];
  // The ledger gets none of a private note's words. Its links return at the next cycle, and their offsets are enough
  // for that.
  if (note.privacy) for (const cut of cuts) cut.before = cut.after = undefined;
  const past = { history: note.history, device: host.device, mtime };
  let event: EventOf<'cuts'> | undefined;
  try {
    event = cutsEvent(note.id, { ...own, lost }, { severedText: own.severed, cuts, encoding: own.encoding }, past);
  } catch (error) {
    // More than the ledger can hold for one note. They count as not found.
    if (!(error instanceof TextError)) throw error;
  }
  if (!event) return;
  event.arrived = [...arrived];
  look.observed.push(event);
  for (const key of arrived) look.arrived.add(key);
  note.history = withCutSet(
    note.history ?? { id: note.id, path: note.path, cutSets: CutSets.NONE },
    event,
    host.device,
  );
  note.facts = await index.factsOf(note.file, note.history, look.policy);
  note.targets = undefined;
}

/** The history as the ledger will tell it once the event is recorded. */
function withCutSet(history: History, event: EventOf<'cuts'>, device: string): History {
  const earlier = history.cutSets.all.map((set) =>
    event.replaces.includes(set.set) ? { ...set, replacedBy: [...set.replacedBy, device] } : set,
  );
  return { ...history, cutSets: CutSets.of([...earlier, cutSetOf(event, { device, clock: Infinity, at: 0 })]) };
}

async function isCheckedOut({ host }: Context, look: Look, path: string, since: number): Promise<boolean> {
  try {
    return (await (await allowedGit(host, look))?.isCheckedOut(path, since)) === true;
  } catch {
    return false;
  }
}
