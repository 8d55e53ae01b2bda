import { digest } from '../../base/digest';
import { formerPaths } from '../../decay/identity/moves';
import { readFacts } from '../../decay/observe/facts';
import { readOwnText } from '../../decay/observe/own-text';
import type { Look, Note } from '../../decay/observe/survey';
import { CutSets } from '../../ledger/cut-sets';
import { encode, lineEndsFor, withLineEnds } from '../../markdown/encoding';
import { isOriginalPath } from '../../markdown/paths';
import type { Git } from '../host/git-port';
import type { Host } from '../host/host';
import { allowedGit } from '../look/allowed-git';
import { findReleased } from './released';

/**
 * Puts missing originals back into the archive, and says whether any was found. Snapshots are slow to
 * search, so they are asked only for the notes that are `needed` now.
 */
export async function fetchOriginals(host: Host, look: Look, needed: (note: Note) => boolean): Promise<boolean> {
  const bereft = [...look.notes.values()].flatMap((note): Array<[Note, string]> => {
    const path = note.facts.stub?.original;
    return path !== undefined && !note.original && isOriginalPath(path) ? [[note, path]] : [];
  });
  // While the ledger holds a fossil, its original is a newer one that has yet to sync.
  const released = await findReleased(
    host,
    new Set(
      bereft.map(([, path]) => path).filter((path) => !look.ledger.fossils.has(path) && look.ledger.released.has(path)),
    ),
  );
  let found = false;
  for (const [note, path] of bereft) {
    const bytes = released.get(path) ?? (needed(note) ? await findInSnapshots(host, look, note) : undefined);
    if (bytes && (await host.vault.create(path, bytes, { like: note.path }).catch(() => false))) found = true;
  }
  return found;
}

export async function findInSnapshots(host: Host, look: Look, note: Note): Promise<Uint8Array | undefined> {
  try {
    const git = await allowedGit(host, look);
    return git && (await search(git, look, note));
  } catch {
    return undefined;
  }
}

/**
 * Searches the snapshots for a fossil's original. A snapshot after the fossilization holds the archived file itself.
 * The one before it holds the note with its keys and cuts, from which the original can be worked out.
 */
async function search(
  git: Git,
  { ledger, policy }: Look,
  { facts, path, history }: Note,
): Promise<Uint8Array | undefined> {
  const original = facts.stub?.original ?? '';
  const wanted = ledger.fossils.get(original)?.hash;
  const exactly = (bytes: Uint8Array): Uint8Array | undefined => {
    const lineEnds = lineEndsFor(bytes, wanted);
    return lineEnds
      ? withLineEnds(bytes, lineEnds)
      : wanted === undefined || digest(bytes) === wanted
        ? bytes
        : undefined;
  };
  let nearest: Uint8Array | undefined;
  for await (const bytes of git.versions(original)) {
    // Words that were changed in the archive count. Line ends that Git has evened out do not.
    if (
      exactly(bytes) ||
      readFacts(bytes, { device: '', mtime: 0 }, policy.ignoredProperties).print !== history?.seen?.print
    )
      return exactly(bytes) ?? bytes;
    nearest = bytes;
    break;
  }

  const cutSets =
    history?.cutSets.all.map((set) => ({ ...set, replacedBy: ['a later write'], replacedAt: Infinity })) ?? [];
  const past = { history: history && { ...history, cutSets: CutSets.of(cutSets) }, device: ledger.device, mtime: 0 };
  for (const place of new Set([path, ...formerPaths(history)])) {
    for await (const bytes of git.versions(place)) {
      const version = readFacts(bytes, past, policy.ignoredProperties);
      if (version.stub || version.problem) continue;
      const { text, encoding } = readOwnText(bytes, past);
      const own = encode(text, encoding);
      if (exactly(own)) return exactly(own);
      // An older version would silently drop what was written after it.
      if (version.print === history?.seen?.print) nearest ??= own;
    }
  }
  return nearest;
}
