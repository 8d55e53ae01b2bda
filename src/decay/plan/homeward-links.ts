import { fold } from '../../base/words';
import { applyEdits, byOffset } from '../../markdown/edit';
import { withPath } from '../../markdown/link';
import { folderOf, isArchived, isMarkdown, joinRelative, nameOf, relativePath, withoutMd } from '../../markdown/paths';
import type { Resolve } from '../../markdown/resolve';
import { linksOf } from '../observe/describe-text';
import { differsFromRecord } from '../observe/stub-changes';
import { targetsOf, type Look, type Note } from '../observe/survey';
import type { Write } from './plan';

type Relinked = NonNullable<Write['relinked']>;

/** The links in an original that need another path to mean the same from the note's own place, each with that path. */
export function homewardLinks(look: Look, note: Note): Relinked {
  const relative = linksMadeForArchive(look, note);
  return [...relative, ...linksToMovedFossils(look, note).filter(({ at }) => !relative.some((link) => link.at === at))];
}

/** How a link from `source` names a note: by its name if no other file could be meant, and otherwise by its path. */
export function shortestLinkPath(resolve: Resolve, path: string, source: string): string {
  const byName = resolve(nameOf(path), source);
  return !byName || (byName.path === path && byName.certain) ? nameOf(path) : withoutMd(path);
}

/** The app rewrites the links to a file that it moves. Nothing has done so for a fossil that moved while it had no file. */
function linksToMovedFossils(look: Look, note: Note): Relinked {
  const { resolveOnceBack: resolve } = look;
  if (!resolve || !note.original) return [];
  return note.original.facts.links.flatMap(({ at, path }, index) => {
    const meant = targetsOf(look, note)[index]?.path;
    const isAsWritten = [resolve, look.resolve].some((each) => each(path, note.path)?.path === meant);
    if (meant === undefined || isAsWritten) return [];
    const shortest = shortestLinkPath(resolve, meant, note.path);
    return shortest === withoutMd(path) ? [] : [{ at, path: isMarkdown(path) ? `${shortest}.md` : shortest }];
  });
}

/** The relative links that a tool has rewritten to work from the archive. */
function linksMadeForArchive({ resolve }: Look, { path: home, original }: Note): Relinked {
  if (!original || !differsFromRecord(original)) return [];
  const fileAt = (source: string, link: string): string | undefined => {
    const joined = joinRelative(folderOf(source), link);
    const found = joined === undefined ? undefined : resolve(joined, '')?.path;
    return found !== undefined && fold(withoutMd(found)) === fold(withoutMd(joined ?? '')) ? joined : undefined;
  };
  return original.facts.links.flatMap(({ at, path }) => {
    const target = /^\.\.?\//.test(path) && !fileAt(home, path) ? fileAt(original.file.path, path) : undefined;
    if (target === undefined || isArchived(target)) return [];
    const relative = relativePath(folderOf(home), target);
    const isClear = fold(withoutMd(resolve(relative, home)?.path ?? '')) === fold(withoutMd(target));
    return [{ at, path: isClear ? relative : `./${relative}` }];
  });
}

/** An original's text, with its relative links made to work from the note's own folder. */
export function textAtHome(look: Look, note: Note, text: string): string {
  const paths = new Map(homewardLinks(look, note).map(({ at, path }) => [at, path]));
  const edits = (paths.size > 0 ? linksOf(text) : []).flatMap((link) => {
    const path = paths.get(link.at);
    return path === undefined ? [] : [{ at: link.at, remove: link.source, insert: withPath(link, path) }];
  });
  return applyEdits(text, edits.sort(byOffset));
}
