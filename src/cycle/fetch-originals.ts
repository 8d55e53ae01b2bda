import { readFacts } from '../decay/facts';
import { readOwnText } from '../decay/own-text';
import type { Note, Survey } from '../decay/survey';
import { digest } from '../markdown/digest';
import { encode } from '../markdown/encoding';
import { isOriginalPath } from '../markdown/paths';
import type { Git } from './git-port';
import type { Host } from './host';

export function lacksOriginal({ facts, original }: Note): boolean {
  return !original && facts.stub !== undefined && isOriginalPath(facts.stub.original);
}

/** Puts missing originals back into the archive from the snapshots. Says whether any was found. */
export async function fetchOriginals(host: Host, survey: Survey, notes: Iterable<Note>): Promise<boolean> {
  let found = false;
  for (const note of notes) {
    const bytes = lacksOriginal(note) ? await findInSnapshots(host, survey, note) : undefined;
    if (bytes && note.facts.stub && (await host.vault.create(note.facts.stub.original, bytes, { like: note.path })))
      found = true;
  }
  return found;
}

export async function findInSnapshots(host: Host, survey: Survey, note: Note): Promise<Uint8Array | undefined> {
  try {
    const git = await host.git?.();
    return git && (await search(git, survey, note));
  } catch {
    return undefined;
  }
}

/** A later snapshot holds the archived copy itself. The one before the fossil holds the note with its marks and cuts. */
async function search(
  git: Git,
  { ledger, policy }: Survey,
  { facts, path, history }: Note,
): Promise<Uint8Array | undefined> {
  const original = facts.stub?.original ?? '';
  for await (const bytes of git.versions(original)) return bytes;

  const wanted = ledger.fossils.get(original)?.hash;
  const cutSets = history?.cutSets.map((set) => ({ ...set, replacedBy: ['a later write'] })) ?? [];
  const past = { history: history && { ...history, cutSets }, device: ledger.device, mtime: 0 };
  for (const place of new Set([path, history?.moved?.from ?? path])) {
    for await (const bytes of git.versions(place)) {
      const version = readFacts(bytes, past, policy.ignoredProperties);
      if (version.stub || version.problem) continue;
      const { text, encoding } = readOwnText(bytes, past);
      const own = encode(text, encoding);
      // An older version would silently drop what was written after it.
      if (wanted === undefined || digest(own) === wanted || version.print === history?.seen?.print) return own;
    }
  }
  return undefined;
}
