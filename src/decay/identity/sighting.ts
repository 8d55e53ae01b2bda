import type { FileInfo } from '../../base/file-info';
import type { History } from '../../ledger/history';
import { LedgerState } from '../../ledger/state';
import { FOSSILIZED } from '../../markdown/levels';
import { hasKey, splitKeys } from '../../markdown/sentences';
import type { Facts } from '../observe/facts';
import { linkKeysOf } from '../observe/use';

/** A file as it was read, with the history that the ledger has at its path. */
export interface Sighting {
  file: FileInfo;
  facts: Facts;
  history?: History;
}

/** Whether a file with new text stands where the ledger has a fossil. It may be a new note of the same name. */
export function mayBeInFossilsPlace(sighting: Sighting): boolean {
  return sighting.history?.level?.to === FOSSILIZED && !sighting.facts.problem && isUnseen(sighting);
}

/** Whether a file is the stub of a fossil that a person has deleted, which a sync service has yet to remove here. */
export function isDeletedStub({ deleted }: LedgerState, { facts: { stub } }: Sighting): boolean {
  return stub !== undefined && deleted.has(stub.original);
}

/** Whether the ledger has yet to see the text that is at this path. */
export function isUnseen({ facts, history }: Omit<Sighting, 'file'>): boolean {
  const { seen, seenHere = seen } = history ?? {};
  return facts.hash !== '' && !facts.stub && facts.print !== seen?.print && facts.print !== seenHere?.print;
}

/**
 * Whether a name is one that a sync service gives to the losing side of a conflict. Such a file is a copy, and never
 * the note itself under a new name.
 */
export function isConflictCopy(path: string): boolean {
  return /(?:\([^/]*conflict[^/]*\)|\.sync-conflict-[^/]*)\.md$/i.test(path);
}

/** Whether a file still has every sampled sentence of the note at its path. */
export function isPlainlyItself(sighting: Sighting): boolean {
  return shareKept(sighting) === 1;
}

/**
 * Whether a file has at least half of the sampled sentences of the note at its path or, if that note had none, the
 * same links.
 */
export function isMostlyItself(sighting: Sighting): boolean {
  const { sample, links } = sighting.history?.seen ?? {};
  return sample ? shareKept(sighting) >= 0.5 : links !== undefined && links === linkKeysOf(sighting.facts);
}

/** The share of the sampled sentences of the note at its path that a file still has, from 0 to 1. */
function shareKept({ facts, history }: Sighting): number {
  const sample = splitKeys(history?.seen?.sample);
  return sample.filter((key) => hasKey(facts.sentences, key)).length / (sample.length || 1);
}
