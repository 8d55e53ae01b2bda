import type { FileInfo } from '../../base/file-info';
import { claimPath } from '../../decay/observe/archive-path';
import { changedAt } from '../../decay/observe/skip';
import { sameBytes } from '../../markdown/encoding';
import { portableName } from '../../markdown/paths';
import type { Vault } from '../host/host';
import { SkipError } from './prepare';

/** The folder in which Obsidian keeps what was deleted. It shows nothing in it. */
const TRASH = '.trash';

/** The path that a file of this name gets in the trash, if nothing is there under that name yet. */
export function trashPathOf(name: string): string {
  return claimPath(TRASH, portableName(name), () => '.md', new Set());
}

/**
 * Moves a file to the trash under a name, unless it no longer holds `bytes`. It overwrites nothing there, and the file goes
 * only once its copy is on disk. Gives the path of that copy.
 */
export async function moveToTrash(
  vault: Vault,
  { path, mtime }: FileInfo,
  bytes: Uint8Array,
  name: string,
): Promise<string> {
  const taken = new Set<string>();
  let copy: string;
  do copy = claimPath(TRASH, portableName(name), (nth) => (nth > 1 ? ` ${nth}.md` : '.md'), taken);
  while (!(await vault.create(copy, bytes, { mtime, like: path })));
  await vault.flush([copy]);
  await removeUnchanged(vault, path, bytes);
  await vault.passToSystemTrash?.(copy);
  return copy;
}

/** Removes a file, and throws if it no longer holds these bytes. */
export async function removeUnchanged(vault: Vault, path: string, bytes: Uint8Array): Promise<void> {
  const present = await vault.read(path);
  if (present && !sameBytes(present, bytes)) throw new SkipError(changedAt(path));
  await vault.remove(path);
}
