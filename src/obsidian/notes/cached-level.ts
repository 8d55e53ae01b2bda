import type { App } from 'obsidian';
import { ACTIVE, FOSSILIZED } from '../../markdown/levels';
import { isOriginalPath } from '../../markdown/paths';
import { isVaultNote } from '../host/outside';

/** A note's level as the app's cache has it. An original in the archive stands for its fossil, and other files have none. */
export function cachedLevel({ metadataCache }: App, path: string): number | undefined {
  if (isOriginalPath(path)) return FOSSILIZED;
  return isVaultNote(path) ? Number(metadataCache.getCache(path)?.frontmatter?.decay_level) || ACTIVE : undefined;
}
