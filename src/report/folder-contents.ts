import type { Message } from '../base/messages';
import { isStray } from '../decay/observe/survey';
import { FOSSILIZED } from '../markdown/levels';
import { isInFolder } from '../markdown/paths';
import type { Assessment } from './assessment';
import { handleOf } from './find-note';

/** What is in a folder and its subfolders, for someone who makes it immune or lets it decay again. */
export interface FolderContents {
  /** How many of its notes are not fossils. */
  living: number;
  /** How many of those are immune, for whatever reason. */
  immune: number;
  /** What to revive each of its fossils by. */
  fossils: string[];
  /** Set if rules make every note in it immune. It names the rule of the first. */
  exempt?: Message;
}

export function folderContentsOf({ standings }: Assessment, folder: string): FolderContents {
  const inside = [...standings].filter(([note]) => !isStray(note) && isInFolder(note.path, folder));
  const living = inside.filter(([{ level }]) => level < FOSSILIZED);
  const sources = inside.map(([, { rule }]) => rule.immuneBy);
  const source = sources.every(Boolean) ? sources[0] : undefined;
  return {
    living: living.length,
    immune: living.filter(([, { exempt }]) => exempt).length,
    fossils: inside.filter(([{ level }]) => level === FOSSILIZED).map(([note]) => handleOf(note)),
    exempt: source && { code: 'exempt.rule', source },
  };
}
