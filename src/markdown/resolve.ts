import { addTo } from '../base/group';
import { fold } from '../base/words';
import { joinRelative, fileNameOf, folderOf } from './paths';

/** Where a link leads. It is not `certain` when the app might choose another file. */
export interface Resolution {
  path: string;
  certain: boolean;
}

export type Resolve = (linkPath: string, sourcePath: string) => Resolution | undefined;

interface File {
  path: string;
  folded: string;
}

/** Resolves links among these files in the order that Obsidian does. It takes the paths in when it is first asked. */
export function createResolver(paths: Iterable<string>): Resolve {
  let files: Map<string, File[]> | undefined;
  /** Answers that are the same from every note. Null for a name that no file has. */
  const unique = new Map<string, Resolution | null>();
  return (linkPath, sourcePath) => {
    if (linkPath === '') return { path: sourcePath, certain: true };
    const known = unique.get(linkPath);
    if (known !== undefined) return known ?? undefined;
    const byName = (files ??= filesByName(paths));
    const typed = fold(linkPath);
    const wanted = typed.includes('.') && byName.has(fileNameOf(typed)) ? typed : `${typed}.md`;
    const named = byName.get(fileNameOf(wanted));
    if (!named) return void unique.set(linkPath, null);
    const isBareName = named.length === 1 && !wanted.includes('/');
    const [best, rival] = isBareName ? named : candidates(named, wanted, fold(folderOf(sourcePath)));
    if (!best) return undefined;
    const resolution = { path: best.path, certain: !rival };
    if (isBareName || (named.length === 1 && !/(?:^|\/)\.\.?\//.test(wanted))) unique.set(linkPath, resolution);
    return resolution;
  };
}

function filesByName(paths: Iterable<string>): Map<string, File[]> {
  const byName = new Map<string, File[]>();
  for (const path of paths) {
    const folded = fold(path);
    addTo(byName, fileNameOf(folded), { path, folded });
  }
  return byName;
}

/** The files that are equally good answers. */
function candidates(named: File[], wanted: string, folder: string): File[] {
  const isRelative = /^\.\.?\//.test(wanted);
  const full = isRelative ? joinRelative(folder, wanted) : wanted.replace(/^\//, '');
  const exact = named.filter((file) => file.folded === full);
  if (exact.length > 0 || isRelative || wanted.startsWith('/')) return exact;
  const suffixed = named.filter((file) => file.folded.endsWith(`/${wanted}`));
  const near = suffixed.filter((file) => file.folded.startsWith(`${folder}/`));
  const ranked = (near.length > 0 ? near : suffixed).sort(
    (a, b) => a.folded.length - b.folded.length || (a.path < b.path ? -1 : 1),
  );
  return ranked.filter((file) => file.folded.length === ranked[0]?.folded.length);
}
