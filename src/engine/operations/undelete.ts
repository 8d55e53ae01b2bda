import { digest } from '../../base/digest';
import type { FileInfo } from '../../base/file-info';
import type { Facts } from '../../decay/observe/facts';
import { changedAt, type Skip } from '../../decay/observe/skip';
import { noteById, ownFacts, type Note, type Survey } from '../../decay/observe/survey';
import { seenEvent } from '../../decay/observe/use';
import type { CutSet } from '../../ledger/cut-sets';
import type { EventOf, LedgerEvent } from '../../ledger/events';
import { LedgerState } from '../../ledger/state';
import { cutKey } from '../../markdown/cut';
import { byOffset } from '../../markdown/edit';
import type { Context } from '../look/context';
import { lookAtVault } from '../look/look';
import { SkipError } from '../write/prepare';

interface KeptFile {
  file: FileInfo;
  bytes: Uint8Array;
}

/** What a fossil was just before it was deleted: its files, and what the ledger knew of it. */
export interface Remains {
  path: string;
  stub?: KeptFile;
  original?: KeptFile;
  /** The events that make it a fossil again. */
  events: LedgerEvent[];
  /** The sets of cuts that had a link to it, each with only those cuts. */
  cutSets: CutSet[];
}

/** Reads a fossil's files, and throws unless they are what the survey saw. A copy of a stub leaves the original out. */
export async function remainsOf(
  { host, ledger: { state } }: Context,
  note: Note,
  withOriginal: boolean,
): Promise<Remains> {
  const { id, path, file, facts, original, fossil } = note;
  const keep = async (kept: FileInfo, { hash }: Facts): Promise<KeptFile> => {
    const bytes = await host.vault.read(kept.path);
    if (!bytes || digest(bytes) !== hash) throw new SkipError(changedAt(path));
    return { file: kept, bytes };
  };
  const history = state.byId.get(id);
  const cutSets = (history ? state.sourcesOf(history) : [])
    .flatMap((source) => source.cutSets.current)
    .map((set) => ({ ...set, cuts: set.cuts.filter(({ target }) => state.byId.get(target) === history) }));
  const events: LedgerEvent[] = history ? [seenEvent(id, path, ownFacts(note), history.seen?.basis)] : [];
  if (fossil && withOriginal) {
    const {
      id: owner,
      original: archived,
      hash,
      idleSince,
      wording,
      said,
      copied,
      aside,
      archivedAt = fossil.origin.clock,
    } = fossil;
    events.push({ type: 'fossil', id: owner, original: archived, hash, idleSince, wording, said, copied, archivedAt });
    if (aside) events.push({ type: 'aside', original: archived, stub: aside.stub });
  }
  return {
    path,
    stub: file && (await keep(file, facts)),
    original: withOriginal && original ? await keep(original.file, original.facts) : undefined,
    events,
    cutSets,
  };
}

/** Makes deleted fossils fossils again, with their severed links. Their copies stay in the trash. The caller holds the lock. */
export async function undelete(context: Context, all: readonly Remains[]): Promise<Skip[]> {
  const { host, ledger } = context;
  const survey = await lookAtVault(context);
  await ledger.append(survey.observed, survey.now);
  const skipped: Skip[] = [];
  const sources = new Set<string>();
  for (const { path, stub, original, events, cutSets } of [...all].reverse()) {
    const putBack = async (kept: KeptFile | undefined): Promise<boolean> =>
      !kept || host.vault.create(kept.file.path, kept.bytes, { mtime: kept.file.mtime });
    if (survey.files.has(path) || !(await putBack(original)) || !(await putBack(stub))) {
      skipped.push({ path, kind: 'obstacle', reason: { code: 'skip.place-taken' } });
      continue;
    }
    await ledger.append(events, host.now());
    for (const set of cutSets) {
      sources.add(set.id);
      await ledger.append([cutsAgain(ledger.state, set)], host.now());
    }
  }
  await recordAsUnchanged(context, survey, sources);
  return skipped;
}

/** The offsets of the cuts still hold if the note has had no other set recorded since. */
function cutsAgain(ledger: LedgerState, { id, set, body, mtime, legacyEncoding, cuts }: CutSet): EventOf<'cuts'> {
  const current = ledger.byId.get(id)?.cutSets.current ?? [];
  const replaces = current.map((other) => other.set);
  return {
    type: 'cuts',
    id,
    set: digest(`${replaces.join()}/${cuts.map(cutKey).join()}`, 8),
    replaces,
    body: current.every((other) => other.set === set || other.body === body) ? body : '',
    mtime,
    legacyEncoding,
    cuts: [...current.flatMap((other) => other.cuts), ...cuts].sort(byOffset),
  };
}

/**
 * Records the fingerprints of the notes with these ids anew. Their own text has gained or lost a link although nobody has
 * touched them, and that must not count as use.
 */
export async function recordAsUnchanged(
  { host, ledger, index }: Context,
  survey: Survey,
  ids: ReadonlySet<string>,
): Promise<void> {
  const events: LedgerEvent[] = [];
  for (const { id, path, file, facts } of new Set([...ids].flatMap((id) => noteById(survey, id) ?? []))) {
    const now = file && (await index.factsOf(file, ledger.state.byId.get(id), survey.policy));
    if (now?.hash === facts.hash && !now.stub) events.push(seenEvent(id, path, now, survey.policy.basis));
  }
  await ledger.append(events, host.now());
}
