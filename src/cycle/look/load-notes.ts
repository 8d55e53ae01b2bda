import type { FileInfo } from '../../base/file-info';
import { fold } from '../../base/words';
import { identify } from '../../decay/identity/identify';
import type { Sighting } from '../../decay/identity/sighting';
import { claimRestoredPath, homeOf } from '../../decay/observe/archive-path';
import { NO_FACTS, type Facts } from '../../decay/observe/facts';
import { differsFromRecord } from '../../decay/observe/stub-changes';
import { ownFacts, type Note, type Original, type Survey } from '../../decay/observe/survey';
import { recordedUse } from '../../decay/observe/use';
import type { History } from '../../ledger/state';
import { isOriginalPath } from '../../markdown/paths';
import type { Context } from './context';

/** Reads these files, each as the note that the ledger has at its path. */
export async function sight(
  { host, index }: Context,
  { ledger, policy }: Survey,
  files: FileInfo[],
): Promise<Sighting[]> {
  const sightings: Sighting[] = [];
  for (const file of files) {
    const history = ledger.at(file.path);
    sightings.push({
      file,
      history,
      facts: index.cached(file, history, policy) ?? (await index.factsOf(file, history, policy)),
    });
    const turn = host.pause();
    if (turn) await turn;
  }
  return sightings;
}

/** Adds the notes in these files to the survey, each with its history, also after a rename. */
export async function loadNotes(
  context: Context,
  survey: Survey,
  sightings: Sighting[],
  exists: (path: string) => boolean,
): Promise<void> {
  const { host, index } = context;
  const textOf = async ({ path }: FileInfo): Promise<string> => new TextDecoder().decode(await host.vault.read(path));
  const identities = await identify({
    ledger: survey.ledger,
    now: survey.now,
    sightings,
    exists,
    textOf,
    pause: host.pause,
  });
  for (const sighting of sightings) {
    const { file } = sighting;
    const identity = identities.get(file.path);
    if (identity?.move) survey.observed.push(identity.move);
    const { history } = identity ?? sighting;
    const facts = identity ? await index.factsOf(file, history, survey.policy) : sighting.facts;
    const original = facts.stub && (await loadOriginal(context, survey, facts.stub.original, history));
    if (original && (facts.stub?.added?.hasSentence || differsFromRecord(original)))
      await index.describeArchived(original);
    const note = createNote(survey, { path: file.path, file, facts, history, original });
    survey.notes.set(file.path, note);
    survey.byId.set(note.id, note);
    const turn = host.pause();
    if (turn) await turn;
  }
}

/** Finds the originals that no stub points to: their stub was deleted, or they were moved within the archive. */
export async function loadStrays(context: Context, survey: Survey): Promise<void> {
  const stubs = [...survey.notes.values()].filter(({ facts }) => facts.stub);
  const claimed = new Set(stubs.map(({ original }) => original?.file.path));
  const bereft = stubs.filter(({ original }) => !original);
  let taken: Set<string> | undefined;
  for (const path of survey.files.keys()) {
    if (!isOriginalPath(path) || claimed.has(path)) continue;
    const history = survey.ledger.byId.get(survey.ledger.fossils.get(path)?.id ?? '');
    const isVacant = history !== undefined && !survey.byId.has(history.id) && !survey.notes.has(history.path);
    const original = await loadOriginal(context, survey, path, isVacant ? history : undefined);
    if (!original) continue;

    const owner = bereft.find(
      ({ facts }) => survey.ledger.fossils.get(facts.stub?.original ?? '')?.hash === original.facts.hash,
    );
    const home = history?.path ?? homeOf(path);
    if (owner) {
      owner.original = { ...original, record: survey.ledger.fossils.get(owner.facts.stub?.original ?? '') };
      owner.targets = targetsOf(survey, owner.path, original.facts);
    } else if (survey.notes.get(home)?.facts.print !== original.facts.print) {
      taken ??= new Set([...survey.files.keys()].map(fold));
      const restored = claimRestoredPath(home, taken);
      const known = isVacant ? history : survey.ledger.at(restored);
      const stray = createNote(survey, { path: restored, facts: NO_FACTS, history: known, original });
      survey.strays.push(stray);
      if (isVacant) survey.byId.set(stray.id, stray);
    }
  }
}

function createNote(survey: Survey, parts: Pick<Note, 'path' | 'file' | 'facts' | 'history' | 'original'>): Note {
  const { path, file, facts, history, original } = parts;
  const note: Note = {
    id: history?.id ?? survey.ledger.newId(path),
    path,
    file,
    facts,
    history,
    original,
    level: facts.stub || !file ? 3 : facts.problem ? (history?.level?.to ?? 0) : (facts.marks?.level ?? 0),
    lastUse: recordedUse(history, survey.now) ?? { when: 0, how: 'new' },
    targets: [],
  };
  note.targets = targetsOf(survey, path, ownFacts(note));
  return note;
}

export function targetsOf(survey: Survey, path: string, facts: Facts): Note['targets'] {
  return facts.links.map((link) => survey.resolve(link.path, path));
}

async function loadOriginal(
  context: Context,
  survey: Survey,
  path: string,
  history: History | undefined,
): Promise<Original | undefined> {
  if (!isOriginalPath(path)) return undefined;
  const stat = (spelling: string): Promise<FileInfo | undefined> =>
    context.host.vault.stat(spelling).catch(() => undefined);
  const file =
    survey.files.get(path) ??
    (await stat(path)) ??
    (await stat(path.normalize('NFC'))) ??
    (await stat(path.normalize('NFD')));
  if (!file) return undefined;
  const read = await context.index.factsOf(file, history, survey.policy, true);
  const facts = read.stub ? { ...read, problem: 'it is a stub itself' } : read;
  return { file, facts, record: survey.ledger.fossils.get(path) };
}
