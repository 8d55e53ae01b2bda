import { digest } from '../../base/digest';
import { formerPaths } from '../../decay/identity/moves';
import { linksOf } from '../../decay/observe/describe-text';
import { readFacts } from '../../decay/observe/facts';
import { readOwnText, type OwnText } from '../../decay/observe/own-text';
import type { Skip } from '../../decay/observe/skip';
import { expectedOriginal, notesAndStrays, type Look, type Note } from '../../decay/observe/survey';
import { shortestLinkPath } from '../../decay/plan/homeward-links';
import { CutSets } from '../../ledger/cut-sets';
import { applyEdits, byOffset, type Edit } from '../../markdown/edit';
import { encode, lineEndsFor, withLineEnds } from '../../markdown/encoding';
import { linkPathOf, repointed } from '../../markdown/link';
import { isOriginalPath } from '../../markdown/paths';
import type { Git } from '../host/git-port';
import type { Host } from '../host/host';
import { allowedGit } from '../look/allowed-git';
import { findReleased } from './released';

/** What the snapshots hold of a missing original. */
export interface InSnapshots {
  /** The very text that was archived. */
  bytes?: Uint8Array;
  /** They hold a different text that may matter: the only one, or a later version of the original. */
  hasOtherText?: boolean;
}

/**
 * Puts missing originals back into the archive, and says whether any was found. Snapshots are slow to
 * search, so they are asked only for the notes that are `needed` now.
 */
export async function fetchOriginals(
  host: Host,
  look: Look,
  needed: (note: Note) => boolean,
): Promise<{ hasFetched: boolean; remarks: Skip[] }> {
  const bereft = notesAndStrays(look).flatMap((note): Array<[Note, string]> => {
    const path = note.original ? undefined : expectedOriginal(note);
    return path !== undefined && isOriginalPath(path) ? [[note, path]] : [];
  });
  // While the ledger holds a fossil, its original is a newer one that has yet to sync.
  const released = await findReleased(
    host,
    new Set(bereft.flatMap(([{ fossil }, path]) => (!fossil && look.ledger.released.has(path) ? path : []))),
  );
  let hasFetched = false;
  const remarks: Skip[] = [];
  for (const [note, original] of bereft) {
    const { bytes = released.get(original), hasOtherText } =
      needed(note) && !released.has(original) ? await findInSnapshots(host, look, note) : {};
    if (bytes && (await host.vault.create(original, bytes, { like: note.path }).catch(() => false))) hasFetched = true;
    if (hasOtherText)
      remarks.push({ path: note.path, kind: 'remark', reason: { code: 'remark.other-text-in-snapshot', original } });
  }
  return { hasFetched, remarks };
}

export async function findInSnapshots(host: Host, look: Look, note: Note): Promise<InSnapshots> {
  try {
    const git = await allowedGit(host, look);
    return git ? await search(git, look, note) : {};
  } catch {
    return {};
  }
}

/**
 * Searches the snapshots for a fossil's original. A snapshot after the fossilization holds the archived file itself.
 * The one before it holds the note with its keys and cuts, from which the original can be worked out.
 */
async function search(git: Git, look: Look, note: Note): Promise<InSnapshots> {
  const { path, history } = note;
  let hasOtherText = false;
  for await (const version of git.versions(expectedOriginal(note) ?? '')) {
    const bytes = asArchived(look, note, version);
    if (bytes) return { bytes, hasOtherText };
    hasOtherText = true;
  }
  const hasArchivedText = hasOtherText;
  const cutSets =
    history?.cutSets.all.map((set) => ({ ...set, replacedBy: ['a later write'], replacedAt: Infinity })) ?? [];
  const past = {
    history: history && { ...history, cutSets: CutSets.of(cutSets) },
    device: look.ledger.device,
    mtime: 0,
  };
  for (const place of new Set([path, ...formerPaths(history)])) {
    for await (const version of git.versions(place)) {
      const { stub, problem } = readFacts(version, past, look.policy.ignoredProperties);
      if (stub || problem) continue;
      const own = readOwnText(version, past);
      const texts = new Set([own.text, withLinksFollowed(look, note, own)]);
      const bytes = [...texts].map((text) => asArchived(look, note, encode(text, own.encoding))).find(Boolean);
      if (bytes) return { bytes, hasOtherText: hasArchivedText };
      hasOtherText = true;
    }
  }
  return { hasOtherText };
}

/** A link whose target was renamed while it was severed has the new path in the original, and the old in the ledger. */
function withLinksFollowed({ ledger, resolve }: Look, { path: source }: Note, { text, standing }: OwnText): string {
  const targets = new Map(standing.map(({ at, cut }) => [at, ledger.byId.get(cut.target)?.path]));
  const edits = linksOf(text).flatMap((link): Edit[] => {
    const path = targets.get(link.at);
    if (path === undefined || resolve(linkPathOf(link), source)?.path === path) return [];
    return [{ at: link.at, remove: link.source, insert: repointed(link, shortestLinkPath(resolve, path, source)) }];
  });
  return applyEdits(text, edits.sort(byOffset));
}

/**
 * The bytes of the original, if this text is proven to be it: an older one would silently drop what was written later.
 * Git may have converted its line ends. Of a fossil from Atropos 1.x the ledger has no hash, only the fingerprint.
 */
function asArchived({ policy }: Look, { fossil, history }: Note, bytes: Uint8Array): Uint8Array | undefined {
  if (!fossil)
    return readFacts(bytes, { device: '', mtime: 0 }, policy.ignoredProperties).print === history?.seen?.print
      ? bytes
      : undefined;
  const lineEnds = lineEndsFor(bytes, fossil.hash);
  return lineEnds ? withLineEnds(bytes, lineEnds) : digest(bytes) === fossil.hash ? bytes : undefined;
}
