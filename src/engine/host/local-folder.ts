import { encode } from '../../markdown/encoding';
import type { Vault } from './host';

/** Where Atropos keeps what is not synced: the lock, the journal, caches and private snapshots. */
export const LOCAL_FOLDER = '.atropos';

/** Makes the local folder, with a `.gitignore` that keeps all of it out of Git. */
export async function makeLocalFolder(vault: Vault): Promise<void> {
  const ignore = `${LOCAL_FOLDER}/.gitignore`;
  if (!(await vault.stat(ignore))?.size) await vault.store(ignore, encode('*\n'));
}

/** Stores a file whose content can be worked out again, so a failure to write it is no error. */
export async function storeCache(vault: Vault, path: string, bytes: Uint8Array): Promise<void> {
  try {
    await makeLocalFolder(vault);
    await vault.store(path, bytes);
  } catch {
    // The next command works it out from the notes.
  }
}
