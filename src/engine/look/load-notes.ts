import type { FileInfo } from '../../base/file-info';
import { identify } from '../../decay/identity/identify';
import type { Sighting } from '../../decay/identity/sighting';
import { createNote } from '../../decay/observe/create-note';
import { differsFromRecord } from '../../decay/observe/stub-changes';
import { isSurvey, type Look } from '../../decay/observe/survey';
import type { Context } from './context';
import { findMovedOriginals, loadOriginal } from './load-archive';

/**
 * Reads these files, and takes each for the note that the ledger has at its path. `loadNotes` corrects that where
 * notes were renamed.
 */
export async function sight(
  { host, index }: Context,
  { ledger, policy }: Look,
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
  look: Look,
  all: Sighting[],
  exists: (path: string) => boolean,
  isQuick = false,
): Promise<void> {
  const { host, index } = context;
  const moved = isSurvey(look) ? await findMovedOriginals(context, look, all) : new Map<string, FileInfo>();
  const originals = new Set(moved.values());
  const sightings = moved.size > 0 ? all.filter(({ file }) => !originals.has(file)) : all;
  const textOf = async ({ path }: FileInfo): Promise<string> => new TextDecoder().decode(await host.vault.read(path));
  const identities = await identify({
    ledger: look.ledger,
    now: look.now,
    sightings,
    isQuick,
    exists,
    textOf,
    pause: host.pause,
  });
  for (const sighting of sightings) {
    const { file } = sighting;
    const identity = identities.get(file.path);
    if (identity?.move) look.observed.push(identity.move);
    const { history } = identity ?? sighting;
    const facts = identity ? await index.factsOf(file, history, look.policy) : sighting.facts;
    const original =
      facts.stub && (await loadOriginal(context, look, facts.stub.original, history, moved.get(file.path)));
    if (original && (facts.stub?.added?.hasSentence || differsFromRecord(original)))
      await index.describeArchived(original, look.policy);
    const note = createNote(look, { path: file.path, file, facts, history, original });
    look.notes.set(file.path, note);
    look.byId.set(note.id, note);
    const turn = host.pause();
    if (turn) await turn;
  }
}
