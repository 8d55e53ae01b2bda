import type { FileInfo } from '../../base/file-info';
import { fold } from '../../base/words';
import { matchRenames, type Arrival } from '../../decay/identity/renames';
import { claimRestoredPath, homeOf } from '../../decay/observe/archive-path';
import { MAX_NOTE_BYTES, NO_FACTS, type Facts } from '../../decay/observe/facts';
import { ownFacts, type Note, type Original, type Survey } from '../../decay/observe/survey';
import { recordedUse } from '../../decay/observe/use';
import type { History } from '../../ledger/state';
import { decode } from '../../markdown/encoding';
import { isOriginalPath } from '../../markdown/paths';
import type { Context } from './context';

const MAX_ARRIVALS_READ = 200;

/** Adds the notes in these files to the survey, each with its history, also after a rename. */
export async function loadNotes(
  context: Context,
  survey: Survey,
  files: FileInfo[],
  exists: (path: string) => boolean,
): Promise<void> {
  const { ledger } = survey;
  const unknown = files.filter(({ path }) => !ledger.at(path));
  const renamed =
    unknown.length > 0 && ledger.surveyed ? await findRenamed(context, survey, unknown, exists) : undefined;
  for (const file of files) {
    const { path } = file;
    const former = renamed?.get(path);
    if (former) survey.observed.push({ type: 'move', id: former.id, from: former.path, to: path });
    const history = former ?? ledger.at(path);
    const facts =
      context.index.cached(file, history, survey.policy) ?? (await context.index.factsOf(file, history, survey.policy));
    const original = facts.stub && (await loadOriginal(context, survey, facts.stub.original, history));
    const note = createNote(survey, { path, file, facts, history, original });
    survey.notes.set(path, note);
    survey.byId.set(note.id, note);
    const turn = context.host.pause();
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
    const isVacant = history !== undefined && !survey.byId.has(history.id);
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

function targetsOf(survey: Survey, path: string, facts: Facts): Note['targets'] {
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
  const read = await context.index.factsOf(file, history, survey.policy);
  const facts = read.stub ? { ...read, problem: 'it is a stub itself' } : read;
  return { file, facts, record: survey.ledger.fossils.get(path) };
}

async function findRenamed(
  context: Context,
  survey: Survey,
  unknown: FileInfo[],
  exists: (path: string) => boolean,
): Promise<Map<string, History>> {
  const missing = [...survey.ledger.histories()].filter(({ path }) => !exists(path));
  const arrivals: Arrival[] = [];
  const needsText =
    unknown.length <= MAX_ARRIVALS_READ && missing.some(({ gone, cutSets }) => !gone && cutSets.length > 0);
  for (const file of missing.length > 0 ? unknown : []) {
    const facts = await context.index.factsOf(file, undefined, survey.policy);
    const bytes =
      needsText && !facts.problem && file.size <= MAX_NOTE_BYTES ? await context.host.vault.read(file.path) : undefined;
    arrivals.push({ path: file.path, facts, text: bytes && decode(bytes).text });
    await context.host.pause();
  }
  const originals = new Map(
    missing.length > 0 ? [...survey.ledger.fossils.values()].map(({ id, original }) => [id, original]) : [],
  );
  return matchRenames(missing, arrivals, ({ id }) => originals.get(id));
}
