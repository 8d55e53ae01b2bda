import { TextError } from './errors';

/** Replaces `remove`, found at offset `at`, with `insert`. Lists of edits are sorted and do not overlap. */
export interface Edit {
  at: number;
  remove: string;
  insert: string;
}

export function byOffset(a: { at: number }, b: { at: number }): number {
  return a.at - b.at;
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const { at, remove, insert } of edits) {
    if (at < done || at > text.length || !text.startsWith(remove, at)) {
      throw new TextError({ code: 'text.edit-does-not-fit' });
    }
    result += text.slice(done, at) + insert;
    done = at + remove.length;
  }
  return result + text.slice(done);
}

/** The edits that take the edited text back, one for each and in the same order. */
export function invert(edits: readonly Edit[]): Edit[] {
  let shift = 0;
  return edits.map(({ at, remove, insert }) => {
    const inverse = { at: at + shift, remove: insert, insert: remove };
    shift += insert.length - remove.length;
    return inverse;
  });
}

export function sharedPrefix(a: ArrayLike<unknown>, b: ArrayLike<unknown>): number {
  const most = Math.min(a.length, b.length);
  let length = 0;
  while (length < most && a[length] === b[length]) length++;
  return length;
}

export function sharedSuffix(a: string, b: string): number {
  const most = Math.min(a.length, b.length);
  let length = 0;
  while (length < most && a[a.length - 1 - length] === b[b.length - 1 - length]) length++;
  return length;
}

/** The one edit that turns `before` into `after`. */
export function difference(before: string, after: string): Edit {
  const at = sharedPrefix(before, after);
  const tail = sharedSuffix(before.slice(at), after.slice(at));
  return { at, remove: before.slice(at, before.length - tail), insert: after.slice(at, after.length - tail) };
}
