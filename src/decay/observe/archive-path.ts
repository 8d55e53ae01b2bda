import { digest } from '../../base/digest';
import { asInApp, fold } from '../../base/words';
import { encode } from '../../markdown/encoding';
import { portableName, fileNameOf, ARCHIVE, folderOf, nameOf } from '../../markdown/paths';

export const MAX_NAME_BYTES = 255;
const SUFFIX = '.fossil.md';

/**
 * Finds a free path in the archive for a note's original, and adds it to `taken`, which holds folded paths. `spell`
 * gives the spelling of a folder that exists already in another case, because most disks would take the two for one.
 */
export function claimArchivePath(
  notePath: string,
  day: string,
  taken: Set<string>,
  spell = (folder: string): string => folder,
): string {
  // No link can reach a path that holds a `#`.
  const path = asInApp(notePath).replaceAll('#', '_').split('/').map(portableName).join('/');
  const folder = spell([ARCHIVE, day.slice(0, 7), folderOf(path)].filter(Boolean).join('/'));
  return claimPath(folder, nameOf(path), (copy) => (copy > 1 ? ` ${copy}${SUFFIX}` : SUFFIX), taken);
}

/** Where an original goes back to when another note has taken its name. */
export function claimRestoredPath(notePath: string, taken: Set<string>): string {
  const ending = (copy: number): string =>
    copy === 1 ? '.md' : copy === 2 ? ' (restored).md' : ` (restored ${copy - 1}).md`;
  return claimPath(folderOf(notePath), nameOf(notePath), ending, taken);
}

/** The path that an original came from, going by its own path alone. */
export function homeOf(original: string): string {
  return original.replace(/^[^/]+\/(?:\d{4}-\d\d\/)?/, '').replace(/\.fossil\.md$/, '.md');
}

/** A free path in a folder, whose name is shortened if need be. */
export function claimPath(
  folder: string,
  name: string,
  endingOf: (copy: number) => string,
  taken: Set<string>,
): string {
  for (let copy = 1; ; copy++) {
    const path = (folder && `${folder}/`) + fitted(name, endingOf(copy));
    if (taken.has(fold(path))) continue;
    taken.add(fold(path));
    return path;
  }
}

function fitted(name: string, ending: string): string {
  if (encode(name + ending).length <= MAX_NAME_BYTES) return name + ending;
  const characters = [...name];
  const tail = `~${digest(name, 4)}${ending}`;
  while (encode(characters.join('') + tail).length > MAX_NAME_BYTES) characters.pop();
  return characters.join('') + tail;
}

/**
 * Gives a function that spells a folder in the case that it has among these paths or, for a new folder, as it was
 * first asked for.
 */
export function folderSpeller(paths: Iterable<string>): (folder: string) => string {
  const known = new Map<string, string>([['', '']]);
  const spell = (folder: string): string => {
    const spelled = known.get(fold(folder)) ?? [spell(folderOf(folder)), fileNameOf(folder)].filter(Boolean).join('/');
    known.set(fold(folder), spelled);
    return spelled;
  };
  for (const path of paths) spell(folderOf(path));
  return spell;
}
