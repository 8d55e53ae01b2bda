import type { FileInfo } from '../../base/file-info';
import type { History } from '../../ledger/history';
import { LedgerState } from '../../ledger/state';
import { FOSSILIZED } from '../../markdown/levels';
import type { Facts } from '../observe/facts';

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
