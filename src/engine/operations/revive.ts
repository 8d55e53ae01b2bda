import { AtroposError } from '../../base/errors';
import { embeddedIn, embeddedPaths, useEmbedded } from '../../decay/observe/embeds';
import { expectedOriginal, isSurvey, notesAndStrays, type Look, type Note } from '../../decay/observe/survey';
import { addUse, seenEvent } from '../../decay/observe/use';
import type { Summary } from '../../decay/plan/plan';
import { planRevival, type RevivalOptions } from '../../decay/plan/plan-revival';
import type { Evidence } from '../../ledger/events';
import { ACTIVE } from '../../markdown/levels';
import { isArchived, isNotePath } from '../../markdown/paths';
import { planWithPrivacyCheck } from '../look/ask-privacy';
import type { Context } from '../look/context';
import { lookAtNotes, lookAtVault } from '../look/look';
import { applyPlan, type Watcher } from '../write/apply';
import { fetchOriginals } from '../write/fetch-originals';

export interface Revival extends RevivalOptions, Watcher {
  /** The kind of use to record for the notes. Leave it out if their use is in the ledger already. */
  how?: Evidence;
}

/** The note at a path. The path that an original has, or was archived under, gives its fossil. Throws if there is none. */
export function noteAt(look: Look, path: string): Note {
  const note = look.notes.get(path) ?? fossilWithOriginal(look, path);
  if (!note) throw new AtroposError('usage', { code: 'operation.no-such-note', path });
  return note;
}

/** Copies of a stub name the same original, so the fossil that the record belongs to comes first. */
function fossilWithOriginal(look: Look, path: string): Note | undefined {
  const named = notesAndStrays(look).filter((note) =>
    [note.original?.file.path, expectedOriginal(note)].includes(path),
  );
  return named.find(({ file }) => !file) ?? named[0];
}

/** Brings notes back with their links. The caller holds the lock. */
export async function revive(context: Context, paths: readonly string[], revival: Revival): Promise<Summary> {
  const { host, ledger } = context;
  const focus = new Set(paths);
  const lookAtFocus = async (): Promise<Look> => {
    if (paths.some(isArchived)) return lookAtVault(context);
    const histories = [...focus].flatMap((path) => ledger.state.at(path) ?? []);
    const others = histories.flatMap((history) => ledger.state.sourcesOf(history).map(({ path }) => path));
    const look = await lookAtNotes(context, [...focus], { others, isThorough: true });
    // What they embed comes back with them, and may embed more.
    const more = isSurvey(look)
      ? []
      : [...focus]
          .flatMap((path) => look.notes.get(path) ?? [])
          .flatMap((note) => embeddedPaths(look, note))
          .filter((path) => isNotePath(path) && !focus.has(path));
    for (const path of more) focus.add(path);
    return more.length > 0 ? lookAtFocus() : look;
  };
  const chosen = (look: Look): Note[] => [...new Set(paths.map((path) => noteAt(look, path)))];

  await ledger.refresh();
  let look = await lookAtFocus();
  const needed = new Set(chosen(look).flatMap((note) => [note, ...embeddedIn(look, note)]));
  const { hasFetched, remarks } = await fetchOriginals(host, look, (note) => needed.has(note));
  if (hasFetched) look = await lookAtFocus();
  const summary = await reviveIn(context, look, chosen(look), revival);
  return { ...summary, skipped: [...summary.skipped, ...remarks] };
}

export async function reviveIn(
  context: Context,
  look: Look,
  notes: readonly Note[],
  revival: Revival,
): Promise<Summary> {
  const { ledger } = context;
  for (const note of revival.how ? notes : []) {
    if (!note.file && !note.history && note.original)
      look.observed.push(seenEvent(note.id, note.path, note.original.facts, look.policy.basis));
    addUse(look, note, { when: justAfter(note, look.now), how: revival.how ?? 'revive' });
  }
  const embedded = useEmbedded(
    look,
    notes.filter(({ level, history }) => level > ACTIVE || history?.level?.to),
  );
  const plan = await planWithPrivacyCheck(context, look, () => planRevival(look, notes, { ...revival, embedded }));
  await ledger.append(look.observed, look.now);
  return applyPlan(context, look, plan, { at: plan.at }, revival);
}

/**
 * The time to record for a revival. A fossil comes back only for use that is later than the last it knew of, so it
 * must be that even if the clock has gone back.
 */
function justAfter({ fossil }: Note, now: number): number {
  return Math.max(now, (fossil?.idleSince ?? 0) + 1);
}
