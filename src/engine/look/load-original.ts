import type { FileInfo } from '../../base/file-info';
import { followOriginals, type MissingOriginal, type Whereabouts } from '../../decay/identity/moved-originals';
import type { Sighting } from '../../decay/identity/sighting';
import type { Facts } from '../../decay/observe/facts';
import { differsFromRecord } from '../../decay/observe/stub-changes';
import { fileLike, isSurvey, type Look, type Note, type Survey } from '../../decay/observe/survey';
import type { History } from '../../ledger/history';
import { isOriginalPath } from '../../markdown/paths';
import type { Vault } from '../host/host';
import type { Context } from './context';

/**
 * Reads the original that a record or a stub has at `path`, or the file that it was moved to. If it is missing, this gives
 * only the path of a file that may be it, where there is one.
 */
export async function loadOriginal(
  { host, index }: Context,
  look: Look,
  path: string,
  history: History | undefined,
  whereabouts?: ReadonlyMap<string, Whereabouts>,
): Promise<Pick<Note, 'original' | 'lookalike'>> {
  const moved = whereabouts?.get(path);
  if (moved && 'lookalike' in moved) return moved;
  const file = moved?.file ?? (isOriginalPath(path) ? await fileAt(host.vault, look, path) : undefined);
  if (!file) return {};
  const read = index.cached(file, history, look.policy) ?? (await index.factsOf(file, history, look.policy, true));
  const facts: Facts = read.stub ? { ...read, problem: { code: 'skip.original-is-stub' } } : read;
  const original = { file, facts, record: look.ledger.fossils.get(path) };
  if (differsFromRecord(original)) await index.describeArchived(original, look.policy);
  return { original };
}

/** A sync service may have changed the case of the path, or how its accents are encoded. */
async function fileAt(vault: Vault, look: Look, path: string): Promise<FileInfo | undefined> {
  const listed = isSurvey(look) ? fileLike(look, path) : undefined;
  if (listed) return listed;
  for (const spelling of new Set([path, path.normalize('NFC'), path.normalize('NFD')])) {
    const file = await vault.stat(spelling).catch(() => undefined);
    if (file) return file;
  }
  return undefined;
}

/** Looks for every original that a record or a stub names and that is not in its place. The result is by that path. */
export async function findMovedOriginals(
  { index }: Context,
  survey: Survey,
  sightings: readonly Sighting[],
): Promise<Map<string, Whereabouts>> {
  const { ledger, files, policy, resolve } = survey;
  const missing = new Map<string, MissingOriginal>();
  for (const record of ledger.fossils.all().values()) {
    const { original: path, id } = record;
    if (!fileLike(survey, path)) missing.set(path, { path, record, history: ledger.byId.get(id) });
  }
  for (const {
    file,
    facts: { stub },
    history,
  } of sightings) {
    if (!stub || fileLike(survey, stub.original) || !isOriginalPath(stub.original)) continue;
    const linkedTo = stub.linkedTo && resolve(stub.linkedTo, file.path)?.path;
    missing.set(stub.original, { path: stub.original, history, ...missing.get(stub.original), linkedTo });
  }
  if (missing.size === 0) return new Map();
  const named = [...ledger.fossils.all().keys(), ...sightings.flatMap(({ facts }) => facts.stub?.original ?? [])];
  const claimed = new Set(named.map((path) => fileLike(survey, path)));
  const unclaimed: Sighting[] = [];
  for (const file of files.values())
    if (isOriginalPath(file.path) && !claimed.has(file))
      unclaimed.push({ file, facts: await index.factsOf(file, undefined, policy, true) });
  return followOriginals(survey, [...missing.values()], [...sightings, ...unclaimed]);
}
