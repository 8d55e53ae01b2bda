import { fold } from '../../base/words';
import type { LedgerEvent } from '../../ledger/events';
import type { History } from '../../ledger/history';
import { LedgerState, type FossilRecord } from '../../ledger/state';
import { fileNameOf, isNotePath, withoutMd } from '../../markdown/paths';

/** A file or a folder that the app has renamed. */
export interface AppMove {
  from: string;
  to: string;
  isFolder?: boolean;
}

/** The events for renames that the app has made, in their order. A fossil that has no file moves with its folder. */
export function appMoves(ledger: LedgerState, moves: readonly AppMove[]): LedgerEvent[] {
  const moved = new Map<string, History | undefined>();
  const at = (path: string): History | undefined => (moved.has(path) ? moved.get(path) : ledger.at(path));
  const move = (from: string, to: string, fileless?: true): LedgerEvent[] => {
    const [history, holder] = [at(from), at(to)];
    moved.set(from, undefined).set(to, history);
    if (!history || !isNotePath(to)) return [];
    // A note with equal text at the new path is this very note, which a look saw under its new name a moment ago.
    const displaces = holder && (holder.gone !== undefined || holder.seen?.print !== history.seen?.print);
    const ousted = fileless && (pathTakenFrom(history, fossils.get(history)) !== undefined || undefined);
    return [{ type: 'move', id: history.id, from, to, displaces: displaces || undefined, fileless, ousted }];
  };
  const files = new Set(moves.map(({ from }) => from));
  const fossils = moves.some(({ isFolder }) => isFolder) ? ledger.fossilsByNote() : new Map<History, FossilRecord>();
  const filelessIn = (folder: string): string[] =>
    [...new Set([...Array.from(fossils.keys(), ({ path }) => path), ...moved.keys()])].filter((path) => {
      const history = path.startsWith(`${folder}/`) && !files.has(path) ? at(path) : undefined;
      return history !== undefined && fossils.has(history);
    });
  return moves.flatMap(({ from, to, isFolder }) =>
    isFolder ? filelessIn(from).flatMap((path) => move(path, to + path.slice(from.length), true)) : move(from, to),
  );
}

/**
 * Whether a link names a path that its target had before a move which is only probable. Such a link is not rewritten.
 */
export function namesDoubtfulPath({ trail = [] }: History, linkPath: string): boolean {
  const ending = `/${fold(withoutMd(linkPath)).replace(/^(?:\.{0,2}\/)+/, '')}`;
  const named = trail.findLastIndex(({ from }) => `/${fold(withoutMd(from))}`.endsWith(ending));
  return named >= 0 && trail.slice(named).some(({ weak }) => weak);
}

/**
 * For a fossil that has left its name to another note: that name, in the folder where the fossil is now. A note that has
 * lived under its new name keeps that, also as a fossil.
 */
export function pathTakenFrom({ path, moved, trail = [] }: History, record?: FossilRecord): string | undefined {
  const isOusted = moved?.ousted && record && moved.origin.clock > record.origin.clock;
  const before = isOusted ? trail.findLast(({ from }) => fileNameOf(from) !== fileNameOf(path)) : undefined;
  return before && inFolderOf(path, before.from);
}

/** The path of a file with the name of `named`, in the folder of `neighbour`. */
export function inFolderOf(neighbour: string, named: string): string {
  return neighbour.slice(0, -fileNameOf(neighbour).length) + fileNameOf(named);
}

/** The paths that a note had before, the most recent first. */
export function formerPaths(history: History | undefined): string[] {
  return (history?.trail ?? []).map(({ from }) => from).reverse();
}
