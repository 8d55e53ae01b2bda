import { digest } from '../../base/digest';
import type { Message } from '../../base/messages';
import { fileLike, noteById, recordedPath, type Survey } from '../../decay/observe/survey';
import { FOSSILIZED } from '../../markdown/levels';
import type { Context } from '../look/context';
import { releaseOriginals } from './released';

/**
 * Deals with fossils whose stub was replaced by a living note. If the note has the original's text, the original
 * leaves the archive. Otherwise it stays, and one warning is given for it.
 */
export async function settleOverwritten({ host, ledger }: Context, survey: Survey): Promise<Message[]> {
  const twins: Survey['overwritten'] = [];
  for (const entry of survey.overwritten.filter(({ isTwin }) => isTwin)) {
    const bytes = await host.vault.read(entry.path).catch(() => undefined);
    if (bytes && digest(bytes) === survey.notes.get(entry.path)?.facts.hash) twins.push(entry);
  }
  const news = survey.overwritten.filter(
    ({ isTwin, original }) => !isTwin && !survey.ledger.fossils.get(recordedPath(original))?.isOverwritten,
  );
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
