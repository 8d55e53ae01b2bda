import { digest } from '../base/digest';
import { AtroposError } from '../base/errors';
import { MAX_NOTE_BYTES } from '../decay/observe/facts';
import { readOwnText } from '../decay/observe/own-text';
import { isLeftAlone } from '../decay/plan/plan';
import { applyEdits, byOffset, type Edit } from '../markdown/edit';
import { encode, lineEnd, withLineFeeds } from '../markdown/encoding';
import { TextError } from '../markdown/errors';
import { readProperties } from '../markdown/frontmatter';
import type { Context } from './look/context';
import { lookAtNotes } from './look/look';
import { readText } from './look/read-text';
import { recordUse } from './record-use';
import { noteAt, revive } from './revive';
import { commit } from './write/commit';
import type { Step } from './write/journal';

export interface NoteChange {
  path: string;
  mode: 'create' | 'append' | 'replace';
  text: string;
  /** The exact words to replace. */
  passage?: string;
  /** The hash of the text that the writer has read. */
  hash?: string;
}

const STALE = 'has changed since it was read. Read it again, and retry with the new hash.';

export function contentHash(ownText: string): string {
  return digest(ownText, 16);
}

/** An agent's edit, made on the author's own text and written through the journal. It is use. The caller holds the lock. */
export async function writeNote(context: Context, change: NoteChange): Promise<void> {
  const { host, ledger } = context;
  try {
    const step = change.mode === 'create' ? { after: bytesOf(change.text, 'utf-8') } : await editStep(context, change);
    const done = await commit(host, ledger, [{ ...step, path: change.path, mtime: host.now(), events: [] }]);
    if (done.size === 0)
      throw new AtroposError(
        'usage',
        `${change.path} ${change.mode === 'create' ? 'exists already. Append to it, or choose another path.' : STALE}`,
      );
  } catch (error) {
    throw error instanceof TextError
      ? new AtroposError('usage', `${change.path} was not written: ${error.message}.`)
      : error;
  }
  const linked = await recordUse(context, change.path, 'agent');
  if (linked.length > 0) await revive(context, linked, {});
}

async function editStep(context: Context, change: NoteChange): Promise<Pick<Step, 'before' | 'after'>> {
  const { host } = context;
  const { path, hash } = change;
  let note = noteAt(await lookAtNotes(context, [path]), path);
  const read = await readText(host, note);
  if (hash !== undefined && hash !== contentHash(read.text)) throw new AtroposError('usage', `${path} ${STALE}`);
  // Tried first, so that an edit which is refused revives nothing.
  bytesOf(applyEdits(read.text, [editFor(read.text, change)]), read.encoding);
  if (note.level > 0) {
    const summary = await revive(context, [path], { how: 'agent' });
    if (isLeftAlone(summary, path)) throw new TextError(summary.skipped[0]?.reason);
    note = noteAt(await lookAtNotes(context, [path]), path);
  }

  const before = await host.vault.read(path);
  if (!before || digest(before) !== note.facts.hash) throw new AtroposError('usage', `${path} ${STALE}`);
  const own = readOwnText(before, { history: note.history, device: host.device, mtime: note.file?.mtime ?? 0 });
  const edit = editFor(own.text, change);
  // Cuts outside the passage stay, or the edit would count as a new link to each of their targets.
  const cuts = own.standing.filter(
    ({ at, remove }) => at + remove.length <= edit.at || at >= edit.at + edit.remove.length,
  );
  return { before, after: bytesOf(applyEdits(own.text, [edit, ...cuts].sort(byOffset)), own.encoding) };
}

function editFor(text: string, { mode, passage = '', text: words }: NoteChange): Edit {
  const eol = lineEnd(text);
  const inKind = (typed: string): string => withLineFeeds(typed).replaceAll('\n', eol);
  if (mode === 'append')
    return { at: text.length, remove: '', insert: (/(?:^|[\r\n])$/.test(text) ? '' : eol) + inKind(words) };
  const remove = text.includes(passage) ? passage : inKind(passage);
  const at = text.indexOf(remove);
  if (remove === '' || at < 0) throw new TextError('the passage is not in it; copy it exactly from the note');
  if (text.includes(remove, at + 1))
    throw new TextError('the passage is in it more than once; give more of the words around it');
  return { at, remove, insert: inKind(words) };
}

function bytesOf(text: string, encoding: Parameters<typeof encode>[1]): Uint8Array {
  readProperties(text);
  const bytes = encode(text, encoding);
  if (bytes.length > MAX_NOTE_BYTES || text.includes('\0')) throw new TextError('it would be over 20 MB, or not text');
  return bytes;
}
