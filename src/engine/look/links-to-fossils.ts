import { groupBy } from '../../base/group';
import { formerPaths, inFolderOf } from '../../decay/identity/moves';
import { linkKey } from '../../decay/observe/fingerprint';
import { noteById, type Note, type Survey } from '../../decay/observe/survey';
import type { History } from '../../ledger/history';
import { LedgerState } from '../../ledger/state';
import { nameOf } from '../../markdown/paths';
import { createResolver, type Resolution, type Resolve } from '../../markdown/resolve';
import { hasKey } from '../../markdown/sentences';

/**
 * Makes a survey's links lead to fossils that have no file, too.
 *
 * A link in a living note leads where the app takes it, and to a fossil only if it leads to no file. If a fossil would
 * take it from a namesake, it is not certain, and so is never severed. A link in an original means what it meant when that
 * note was archived: it leads where it would if every fossil had its stub, and had not moved since without one.
 */
export function resolveFossilsToo(survey: Survey): void {
  const { files, notes, strays, resolve: amongFiles } = survey;
  const aside = [...notes.values()].flatMap(({ path, isAside }) => (isAside ? path : []));
  const movesFrom = groupBy(filelessMoves(survey), ({ from }) => from);
  if (aside.length + strays.length + movesFrom.size === 0) return;
  const onceBack = createResolver([...files.keys(), ...aside]);
  const beforeMoves = createResolver(new Set([...files.keys(), ...aside, ...movesFrom.keys()]));
  const resolve: Resolve = (link, source) => {
    const [shown, meant] = [amongFiles(link, source), onceBack(link, source)];
    if (!shown) return meant;
    return meant?.certain && meant.path === shown.path ? shown : { path: shown.path, certain: false };
  };
  survey.resolve = resolve;
  survey.resolveOnceBack =
    strays.length > 0
      ? createResolver(new Set([...files.keys(), ...aside, ...strays.map(({ path }) => path)]))
      : onceBack;
  survey.resolveInOriginal = (link, { path, fossil, history }): Resolution | undefined => {
    const then = movesFrom.size > 0 ? beforeMoves(link, path) : undefined;
    const move = movesFrom
      .get(then?.path ?? '')
      ?.find(({ clock }) => clock > (fossil?.archivedAt ?? fossil?.origin.clock ?? Infinity));
    const moved = move && noteById(survey, move.id);
    if (then && moved && !wasRewrittenFor(notes.get(then.path), link, history)) return { ...then, path: moved.path };
    const meant = onceBack(link, path);
    return meant && notes.get(meant.path)?.isAside ? meant : resolve(link, path);
  };
}

/** Whether a link in an original was archived under a former name of the note that it leads to now, and not as it stands. */
function wasRewrittenFor(holder: Note | undefined, link: string, source: History | undefined): boolean {
  const wasArchived = (path: string): boolean => hasKey(source?.seen?.links, linkKey(path));
  return !wasArchived(link) && formerPaths(holder?.history).some((path) => wasArchived(nameOf(path)));
}

/** The paths that fossils have left without a file. A name that one has left counts in its present folder too. */
function filelessMoves(survey: Survey): LedgerState['filelessMoves'] {
  const found = survey.observed.flatMap((event) => (event.type === 'move' && event.fileless ? event : []));
  const moves = [...survey.ledger.filelessMoves, ...found.map(({ id, from }) => ({ id, from, clock: Infinity }))];
  return moves.flatMap((move) => {
    const { path = move.from } = noteById(survey, move.id) ?? {};
    const from = inFolderOf(path, move.from);
    return from === path || from === move.from ? [move] : [move, { ...move, from }];
  });
}

/** Whether one of these links may lead to a fossil that has no file, or did before it moved. Only a survey can follow it. */
export function namesFossilWithoutFile(
  ledger: LedgerState,
  links: ReadonlyArray<[link: string, source: string]>,
): boolean {
  if (links.length === 0) return false;
  const resolve = createResolver([...asidePaths(ledger), ...ledger.filelessMoves.map(({ from }) => from)]);
  return links.some(([link, source]) => resolve(link, source));
}

export function isAside(ledger: LedgerState, path: string): boolean {
  return asidePaths(ledger).includes(path);
}

function asidePaths(ledger: LedgerState): string[] {
  return [...ledger.fossilsByNote()].flatMap(([{ path }, { aside }]) => (aside?.stub === undefined ? [] : path));
}
