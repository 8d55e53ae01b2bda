import { AtroposError } from '../../base/errors';
import { embeddedIn, embeddedPaths, useEmbedded } from '../../decay/observe/embeds';
import type { Note, Survey } from '../../decay/observe/survey';
import { addUse, seenEvent } from '../../decay/observe/use';
import type { Summary } from '../../decay/plan/plan';
import { planRevival, type RevivalOptions } from '../../decay/plan/plan-revival';
import type { Evidence } from '../../ledger/events';
import { ACTIVE } from '../../markdown/levels';
import { isArchived, isNotePath } from '../../markdown/paths';
import { planDiscreetly } from '../look/ask-privacy';
import type { Context } from '../look/context';
import { lookAtNotes, lookAtVault } from '../look/look';
import { applyPlan, type Watcher } from '../write/apply';
import { fetchOriginals } from '../write/fetch-originals';

export interface Revival extends RevivalOptions, Watcher {
  /** The use to record, unless it is recorded already. */
  how?: Evidence;
}

/** A path names a note, or the original of a fossil. */
export function noteAt(survey: Survey, path: string): Note {
  const note = isArchived(path)
    ? [...survey.strays, ...survey.notes.values()].find(({ original }) => original?.file.path === path)
    : survey.notes.get(path);
  if (!note) throw new AtroposError('usage', `There is no note at ${path}. It may have been moved or deleted.`);
  return note;
}

/** Brings notes back with their links. The caller holds the lock. */
export async function revive(context: Context, paths: readonly string[], revival: Revival): Promise<Summary> {
  const { host, ledger } = context;
  const focus = new Set(paths);
  const look = async (): Promise<Survey> => {
    if (paths.some(isArchived)) return lookAtVault(context);
    const histories = [...focus].flatMap((path) => ledger.state.at(path) ?? []);
    const others = histories.flatMap((history) => ledger.state.sourcesOf(history).map(({ path }) => path));
    const survey = await lookAtNotes(context, [...focus], { others, isThorough: true });
    // What they embed comes back with them, and may embed more.
    const more = survey.isWhole
      ? []
      : [...focus]
          .flatMap((path) => survey.notes.get(path) ?? [])
          .flatMap((note) => embeddedPaths(survey, note))
          .filter((path) => isNotePath(path) && !focus.has(path));
    for (const path of more) focus.add(path);
    return more.length > 0 ? look() : survey;
  };
  const chosen = (survey: Survey): Note[] => [...new Set(paths.map((path) => noteAt(survey, path)))];

  await ledger.refresh();
  let survey = await look();
  const needed = new Set(chosen(survey).flatMap((note) => [note, ...embeddedIn(survey, note)]));
  if (await fetchOriginals(host, survey, (note) => needed.has(note))) survey = await look();
  return reviveIn(context, survey, chosen(survey), revival);
}

export async function reviveIn(
  context: Context,
  survey: Survey,
  notes: readonly Note[],
  revival: Revival,
): Promise<Summary> {
  const { ledger } = context;
  for (const note of revival.how ? notes : []) {
    if (!note.file && !note.history && note.original)
      survey.observed.push(seenEvent(note.id, note.path, note.original.facts, survey.policy.basis));
    addUse(survey, note, { when: justAfter(note, survey.now), how: revival.how ?? 'revive' });
  }
  const embedded = useEmbedded(
    survey,
    notes.filter(({ level, history }) => level > ACTIVE || history?.level?.to),
  );
  const plan = await planDiscreetly(context, survey, () => planRevival(survey, notes, { ...revival, embedded }));
  await ledger.append(survey.observed, survey.now);
  return applyPlan(context, survey, plan, { at: plan.at }, revival);
}

/** With a clock that has gone back, the use must still be later than the one that the fossil knew of. */
function justAfter({ original }: Note, now: number): number {
  return Math.max(now, (original?.record?.idleSince ?? 0) + 1);
}
