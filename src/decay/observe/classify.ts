import { addTo } from '../../base/group';
import { fileNameOf, folderOf, nameOf, relativePath } from '../../markdown/paths';
import { gainedKeys, linkKey } from './fingerprint';
import { wasOriginalEdited, wasWrittenIn } from './stub-changes';
import { isStray, isSurvey, ownFacts, targetOf, targetsOf, type Look, type Note } from './survey';
import { linkKeysOf } from './use';

/** What has happened to a note's text since the ledger last saw it. */
export type Outcome =
  | 'unreadable'
  | 'untouched stub'
  | 'written in stub'
  | 'edited original'
  /** It was there when the vault was first seen. */
  | 'first sight'
  | 'new note'
  /** It is as this device last saw it, although an edit from another device may be on its way. */
  | 'unchanged'
  /** An edit has arrived that another device has counted already. */
  | 'counted elsewhere'
  /** Other properties are ignored now, so the prints differ although the file is the same. */
  | 'other basis'
  /** Only the paths of links differ, as after a rename. */
  | 'links rewritten'
  /** Only timestamps, an index, the syntax of links or the names of attachments differ. */
  | 'written by a program'
  | 'edited';

export function classify(look: Look, note: Note): Outcome {
  const { file, facts, history } = note;
  if (isStray(note) || facts.hash === '') return 'unreadable';
  if (facts.stub || !file)
    return wasWrittenIn(note) ? 'written in stub' : wasOriginalEdited(note) ? 'edited original' : 'untouched stub';
  if (!history?.seen) return look.ledger.surveyed ? 'new note' : 'first sight';

  const { seen, seenHere = seen } = history;
  if (facts.print === seenHere.print) return 'unchanged';
  if (facts.print === seen.print) return 'counted elsewhere';
  if (seen.basis !== look.policy.basis && file.mtime <= seen.origin.at) return 'other basis';
  if (facts.gist !== undefined && facts.gist === seen.gist) {
    // The gist does not tell a link from an embed, but only links have a place.
    const isEmbeddedAlike = facts.places?.length === seen.places?.length;
    return isEmbeddedAlike && !leadsElsewhere(look, note) ? 'written by a program' : 'edited';
  }
  const { added, rewritten } = linkChanges(look, note);
  return facts.shape === seen.shape && rewritten.size > 0 && added.size === 0 ? 'links rewritten' : 'edited';
}

const filesByLinkKey = new WeakMap<Look, Map<string, string[]>>();

/**
 * Whether a link was pointed away from a file that is still there. A rename or another syntax does not explain that,
 * so a person chose another attachment, or a namesake in another folder.
 */
function leadsElsewhere(look: Look, note: Note): boolean {
  const lost = gainedKeys(linkKeysOf(note.facts) ?? '', note.history?.seen?.links ?? '');
  if (lost.size === 0 || !isSurvey(look)) return false;
  let files = filesByLinkKey.get(look);
  if (!files) {
    filesByLinkKey.set(look, (files = new Map<string, string[]>()));
    for (const path of look.files.keys())
      for (const spelling of [path, fileNameOf(path)]) addTo(files, linkKey(spelling), path);
  }
  const targets = new Set(targetsOf(look, note).map((target) => target?.path));
  const isLeftBehind = (path: string): boolean => {
    const history = look.notes.get(path)?.history;
    // A note that has only now come to this path is not the one that the link led to.
    const wasThere =
      history?.path === path && (history.moved?.origin.clock ?? 0) <= (note.history?.seen?.origin.clock ?? 0);
    return !targets.has(path) && (wasThere || !look.notes.has(path));
  };
  return [...lost].some((key) => {
    const paths = new Set(files.get(key));
    return paths.size === 1 && [...paths].every(isLeftBehind);
  });
}

/** The links that the note did not have before, by their index: those that a person added, and those that a rename or another spelling explains. */
export function linkChanges(look: Look, note: Note): { added: Set<number>; rewritten: Set<number> } {
  const { links: before = '', origin } = note.history?.seen ?? {};
  const keys = ownFacts(note).links.map(({ path }) => linkKey(path));
  const gained = gainedKeys(before, keys.join(''));
  const lost = gainedKeys(keys.join(''), before);
  const isRespelled = (index: number): boolean => {
    const path = targetsOf(look, note)[index]?.path;
    const relative = path === undefined ? '' : relativePath(folderOf(note.path), path);
    return (
      path !== undefined &&
      [nameOf(path), path, relative, `./${relative}`].some((spelling) => lost.has(linkKey(spelling)))
    );
  };
  const changes = { added: new Set<number>(), rewritten: new Set<number>() };
  keys.forEach((key, index) => {
    if (gained.has(key))
      changes[
        lost.size > 0 && (isRespelled(index) || movedSince(look, note, index, origin?.clock ?? 0))
          ? 'rewritten'
          : 'added'
      ].add(index);
  });
  return changes;
}

/**
 * Whether a link may have been rewritten because its target or its own note was renamed after this ledger clock.
 * Obsidian does that, and it is no use of either note.
 */
function movedSince(look: Look, source: Note, index: number, clock: number): boolean {
  const target = targetOf(look, source, index);
  const hasMoved = (note: Note | undefined): boolean =>
    note?.history !== undefined && (note.history.path !== note.path || (note.history.moved?.origin.clock ?? 0) > clock);
  return hasMoved(target) || (hasMoved(source) && ownFacts(source).links[index]?.path.includes('/') === true);
}
