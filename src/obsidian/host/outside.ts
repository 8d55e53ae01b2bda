import { isNotePath } from '../../markdown/paths';

/** Whether this is the app's path for a file that it has opened from outside the vault, as it can since 1.14. */
export function isOutside(path: string): boolean {
  return path.startsWith('file:/');
}

/** Whether a path that the app gave is that of a note in the vault. */
export function isVaultNote(path: string): boolean {
  return isNotePath(path) && !isOutside(path);
}
