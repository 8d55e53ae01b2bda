import { existsSync, realpathSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import type { Note, Survey } from '../../decay/observe/survey';
import { isInFolder, tidyPath } from '../../markdown/paths';
import { findNote, notesNamed } from '../../report/find-note';
import { selectNotes } from '../../report/select';
import { CommandError } from './command-error';
import type { Invocation } from './invocation';

export interface Chosen {
  /** Named one by one. */
  named: Note[];
  /** In a folder that was named. */
  inFolders: Note[];
  selected: Note[];
  folders: string[];
}

/** The path that a shell completes, from anywhere on the disk. */
function onDisk(call: Invocation, typed: string): string | undefined {
  return existsSync(typed) ? relative(call.host.vault.root, realpathSync(typed)).replaceAll('\\', '/') : undefined;
}

export function noteNamed(call: Invocation, survey: Survey, typed: string): Note {
  const isPlain = survey.notes.has(typed) && !isAbsolute(typed);
  return (isPlain ? undefined : survey.notes.get(onDisk(call, typed) ?? '')) ?? findNote(survey, typed);
}

/** A name that both a note and a folder have is the note's, unless it ends in a slash. */
export async function chooseNotes(call: Invocation, typed: readonly string[], selector?: string): Promise<Chosen> {
  if (typed.length === 0 && selector === undefined)
    throw new CommandError('usage', 'Name a note or a folder, or give --select.');
  const survey = await call.engine.look();
  const all = [...survey.notes.values()];
  const chosen: Chosen = { named: [], inFolders: [], selected: [], folders: [] };
  for (const name of typed) {
    const folder = [tidyPath(name), onDisk(call, name)].find(
      (path) => path && all.some((note) => isInFolder(note.path, path)),
    );
    if (folder === undefined || (!/[\\/]$/.test(name) && notesNamed(survey, name).length === 1)) {
      chosen.named.push(noteNamed(call, survey, name));
      continue;
    }
    chosen.folders.push(folder);
    chosen.inFolders = [...chosen.inFolders, ...all.filter(({ path }) => isInFolder(path, folder))];
  }
  if (selector === undefined) return chosen;
  chosen.selected = await call.finish(selectNotes(survey, selector));
  if (chosen.selected.length === 0)
    throw new CommandError('usage', `No note matches "${selector}". Check its spelling.`);
  return chosen;
}
