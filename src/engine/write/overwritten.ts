import { digest } from '../../base/digest';
import type { Message } from '../../base/messages';
import { readOwnText } from '../../decay/observe/own-text';
import { fileLike, noteById, recordedPath, type Survey } from '../../decay/observe/survey';
import { FOSSILIZED } from '../../markdown/levels';
import type { Context } from '../look/context';
import { droppedWords, textOf } from './dropped-words';
import { releaseOriginals } from './released';

/**
 * Deals with fossils whose stub was replaced by a living note. If the note has every word of the original, that
 * leaves the archive. Otherwise it stays, and one warning is given for it.
 */
export async function settleOverwritten({ host, ledger }: Context, survey: Survey): Promise<Message[]> {
  const twins: Survey['overwritten'] = [];
  const others = survey.overwritten.filter(({ isTwin }) => !isTwin);
  for (const entry of survey.overwritten.filter(({ isTwin }) => isTwin)) {
    const note = survey.notes.get(entry.path);
    const bytes = await host.vault.read(entry.path).catch(() => undefined);
    const archived = await host.vault.read(entry.original.file.path).catch(() => undefined);
    if (!bytes || !archived || digest(bytes) !== note?.facts.hash) continue;
    // A twin is told by its fingerprint, which leaves out some properties. So the words are compared too.
    const { text } = readOwnText(bytes, { history: note.history, device: host.device, mtime: note.file?.mtime ?? 0 });
    const dropped = droppedWords({ before: textOf(archived), left: [text], excused: { passages: [] } });
    (dropped.length === 0 ? twins : others).push(entry);
  }
  const news = others.filter(({ original }) => !survey.ledger.fossils.get(recordedPath(original))?.isOverwritten);
  // An original that was put in its stub's place by hand has left the archive already.
  const returned = [...survey.ledger.fossils.all().values()].filter(
    ({ id, original, origin }) =>
      origin.device === ledger.device &&
      !fileLike(survey, original) &&
      (noteById(survey, id)?.level ?? FOSSILIZED) < FOSSILIZED,
  );
  await releaseOriginals(
    host,
    twins.map(({ path, original: { file, facts } }) => ({ path, release: { path: file.path, hash: facts.hash } })),
  );
  await ledger.append(
    [
      ...[...twins.map(({ original }) => recordedPath(original)), ...returned.map(({ original }) => original)].map(
        (original) => ({ type: 'unfossil' as const, original }),
      ),
      ...news.map(({ original }) => ({ type: 'overwritten' as const, original: recordedPath(original) })),
    ],
    host.now(),
  );
  return news.map(({ path, original }): Message => ({
    code: 'cycle.stub-overwritten',
    path,
    original: original.file.path,
    wasAside: Boolean(original.record?.aside?.stub),
  }));
}
