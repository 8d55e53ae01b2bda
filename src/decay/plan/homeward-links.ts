import { fold } from '../../base/words';
import { applyEdits, byOffset } from '../../markdown/edit';
import { withPath } from '../../markdown/link';
import { folderOf, isArchived, joinRelative, relativePath, withoutMd } from '../../markdown/paths';
import { linksOf } from '../observe/describe-text';
import { differsFromRecord } from '../observe/stub-changes';
import type { Look, Note } from '../observe/survey';
import type { Write } from './plan';

/**
 * Finds the relative links in an original that a tool has rewritten to work from the archive. Gives each with the
 * path that works from the note's own folder.
 */
export function homewardLinks({ resolve }: Look, { path: home, original }: Note): NonNullable<Write['relinked']> {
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
