import type { Message } from '../../base/messages';
import type { Policy } from '../../decay/policy/policy';
import type { Ledger } from '../../ledger/ledger';
import type { Host } from '../host/host';
import type { NoteIndex } from './note-index';

/** What every step of a cycle works with. */
export interface Context {
  host: Host;
  ledger: Ledger;
  index: NoteIndex;

  /** Runs under the lock once a cycle is applied, and before it is pushed. Gives warnings. */
  afterCycle: (context: Context, policy: Policy) => Promise<Message[]>;
}

/** Keeps what was read for the next start, where that has become worth it. */
export async function saveCaches({ ledger, index }: Context): Promise<void> {
  await ledger.saveCheckpoint();
  await index.save();
}
