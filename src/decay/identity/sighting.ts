import type { FileInfo } from '../../base/file-info';
import type { History } from '../../ledger/history';
import type { Facts } from '../observe/facts';

/** A file as it was read, with the history that the ledger has at its path. */
export interface Sighting {
  file: FileInfo;
  facts: Facts;
  history?: History;
}

/** Whether the ledger has yet to see the text that is at this path. */
export function isUnseen({ facts, history }: Omit<Sighting, 'file'>): boolean {
  const { seen, seenHere = seen } = history ?? {};
  return facts.hash !== '' && !facts.stub && facts.print !== seen?.print && facts.print !== seenHere?.print;
}

/** A sync service keeps the side that lost a conflict under such a name, and the note stays where it is. */
export function isConflictCopy(path: string): boolean {
  return /(?:\([^/]*conflict[^/]*\)|\.sync-conflict-[^/]*)\.md$/i.test(path);
}
