import type { FileInfo } from '../../base/file-info';
import { fold } from '../../base/words';
import { followOriginals } from '../../decay/identity/moved-originals';
import type { Sighting } from '../../decay/identity/sighting';
import { claimRestoredPath, homeOf } from '../../decay/observe/archive-path';
import { isAwaited } from '../../decay/observe/changes';
import { createNote } from '../../decay/observe/create-note';
import { NO_FACTS, type Facts } from '../../decay/observe/facts';
import { differsFromRecord } from '../../decay/observe/stub-changes';
import { fileLike, isSurvey, type Look, type Note, type Original, type Survey } from '../../decay/observe/survey';
import type { History } from '../../ledger/history';
import { FOSSILIZED } from '../../markdown/levels';
import { isOriginalPath } from '../../markdown/paths';
import type { Context } from './context';

/**
 * Reads the original that a stub or a record has at `path`. Pass `moved` if the file is known to be elsewhere by now.
 * Undefined if it is missing.
 */
export async function loadOriginal(
  context: Context,
  look: Look,
  path: string,
  history: History | undefined,
  moved?: FileInfo,
): Promise<Original | undefined> {
  if (!isOriginalPath(path)) return undefined;
  const stat = (spelling: string): Promise<FileInfo | undefined> =>
    context.host.vault.stat(spelling).catch(() => undefined);
  const file =
    moved ??
    (isSurvey(look) ? fileLike(look, path) : undefined) ??
    (await stat(path)) ??
    (await stat(path.normalize('NFC'))) ??
    (await stat(path.normalize('NFD')));
  if (!file) return undefined;
  const read =
    context.index.cached(file, history, look.policy) ?? (await context.index.factsOf(file, history, look.policy, true));
  const facts: Facts = read.stub ? { ...read, problem: { code: 'skip.original-is-stub' } } : read;
  return { file, facts, record: look.ledger.fossils.get(path) };
}

/** Finds the files that the missing originals of these stubs were moved to, by the path of the stub. */
export async function findMovedOriginals(
  { index }: Context,
  survey: Survey,
  sightings: readonly Sighting[],
): Promise<Map<string, FileInfo>> {
  const isBereft = ({ facts: { stub } }: Sighting): boolean =>
    stub !== undefined && !fileLike(survey, stub.original) && isOriginalPath(stub.original);
  const bereft = sightings.filter(isBereft);
  if (bereft.length === 0) return new Map();
  const named = new Set(sightings.map(({ facts: { stub } }) => stub && fileLike(survey, stub.original)?.path));
  const unclaimed: Sighting[] = [];
  for (const file of survey.files.values()) {
    if (isOriginalPath(file.path) && !named.has(file.path) && !survey.ledger.fossils.has(file.path))
      unclaimed.push({ file, facts: await index.factsOf(file, undefined, survey.policy, true) });
  }
  return followOriginals(survey, bereft, [...sightings, ...unclaimed]);
}

/** Finds the originals that no stub points to, because it was deleted, overwritten or set aside. */
export async function loadStrays(context: Context, survey: Survey): Promise<void> {
  const claimed = new Set([...survey.notes.values()].map(({ original }) => original?.file.path));
  let taken: Set<string> | undefined;
  let recorded: Map<string, string> | undefined;
  for (const onDisk of survey.files.keys()) {
    if (claimed.has(onDisk) || !isOriginalPath(onDisk)) continue;
    recorded ??= new Map(
      Array.from(survey.ledger.fossils.all().keys(), (original) => [fileLike(survey, original)?.path ?? '', original]),
    );
    const path = recorded.get(onDisk) ?? onDisk;
    const history = survey.ledger.byId.get(survey.ledger.fossils.get(path)?.id ?? '');
    const home = survey.byId.get(history?.id ?? '')?.path ?? history?.path ?? homeOf(path);
    const holder = survey.notes.get(home);
    // A stub that cannot be read just now has not gone.
    if (holder?.facts.problem && holder.level === FOSSILIZED) continue;
    const isVacant = history !== undefined && !holder && !survey.byId.has(history.id);
    const original = await loadOriginal(context, survey, path, isVacant ? history : undefined);
    if (!original) continue;
    if (original.record && differsFromRecord(original)) await context.index.describeArchived(original, survey.policy);

    const isTwin = holder?.facts.print === original.facts.print;
    if (holder && history && isWrittenOver(survey, holder, history))
      survey.overwritten.push({ path: home, original, isTwin });
    if (isTwin) continue;
    taken ??= new Set([...survey.files.keys()].map(fold));
    const restored = claimRestoredPath(home, taken);
    const known = isVacant ? history : survey.ledger.at(restored);
    const stub = isVacant && restored === home ? original.record?.aside?.stub : undefined;
    const facts = stub === undefined ? NO_FACTS : context.index.factsOfAside(original, stub, survey.policy);
    const note = createNote(survey, { path: restored, facts, history: known, original, isAside: facts.stub && true });
    if (note.isAside) survey.notes.set(home, note);
    else survey.strays.push(note);
    if (isVacant) survey.byId.set(note.id, note);
    const turn = context.host.pause();
    if (turn) await turn;
  }
}

/** Whether a living note stands where a fossil's stub did, and not merely ahead of a stub that has yet to sync. */
function isWrittenOver({ ledger }: Survey, { id, file, facts }: Note, { id: fossil, level }: History): boolean {
  if (facts.stub || facts.problem || !file || !level) return false;
  return id !== fossil || level.to < FOSSILIZED || !isAwaited(ledger, level, file);
}
