import type { FileInfo } from '../../base/file-info';
import { identify } from '../../decay/identity/identify';
import type { Sighting } from '../../decay/identity/sighting';
import { createNote } from '../../decay/observe/create-note';
import { differsFromRecord } from '../../decay/observe/stub-changes';
import type { Survey } from '../../decay/observe/survey';
import type { Context } from './context';
import { findMovedOriginals, loadOriginal } from './load-archive';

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
  all: Sighting[],
  exists: (path: string) => boolean,
  isQuick = false,
): Promise<void> {
  const { host, index } = context;
  const moved = await findMovedOriginals(context, survey, all);
  const originals = new Set(moved.values());
  const sightings = moved.size > 0 ? all.filter(({ file }) => !originals.has(file)) : all;
  const textOf = async ({ path }: FileInfo): Promise<string> => new TextDecoder().decode(await host.vault.read(path));
  const identities = await identify({
    ledger: survey.ledger,
    now: survey.now,
    sightings,
    isQuick,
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
    const original =
      facts.stub && (await loadOriginal(context, survey, facts.stub.original, history, moved.get(file.path)));
    if (original && (facts.stub?.added?.hasSentence || differsFromRecord(original)))
      await index.describeArchived(original, survey.policy);
    const note = createNote(survey, { path: file.path, file, facts, history, original });
    survey.notes.set(file.path, note);
    survey.byId.set(note.id, note);
    const turn = host.pause();
    if (turn) await turn;
  }
}
