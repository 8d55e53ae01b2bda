import type { Message } from '../../base/messages';

/**
 * - `obstacle`: the note cannot be read or written safely.
 * - `unreachable`: its file is held open or has not arrived.
 * - `open`, `changed`: it is in an editor, or was changed after the plan. Trying again may do.
 * - `later-cycle`: undo has to take back a later cycle first.
 * - `guard`: a file that might protect any note cannot be read.
 * - `link`: one of its links was left, and not the note.
 * - `remark`: nothing is left to do, but a person should hear of it.
 */
type SkipKind = 'obstacle' | 'unreachable' | 'open' | 'changed' | 'later-cycle' | 'guard' | 'link' | 'remark';

/** Something that was left alone. Code asks its kind; the reason is for people. */
export interface Skip {
  path: string;
  kind: SkipKind;
  reason: Message;
}

export function obstacleAt(path: string, reason: Message | undefined): Skip | undefined {
  return reason === undefined ? undefined : { path, kind: 'obstacle', reason };
}

export function openAt(path: string): Skip {
  return { path, kind: 'open', reason: { code: 'skip.open' } };
}

export function changedAt(path: string): Skip {
  return { path, kind: 'changed', reason: { code: 'skip.changed' } };
}

/** Whether the note itself was left, as against one of its links. */
export function leavesNote({ kind }: Skip): boolean {
  return kind !== 'link' && kind !== 'remark';
}
