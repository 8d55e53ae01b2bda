import { dayOf } from '../base/dates';
import { expectedOriginal, type Note, type Survey } from '../decay/observe/survey';
import { FOSSILIZED } from '../markdown/levels';
import { folderOf, nameOf } from '../markdown/paths';
import { handleOf } from './find-note';

export interface Fossil {
  /** The stub's path, or where the note would be restored to if the stub was deleted. */
  path: string;
  /** What to revive it by. */
  handle: string;
  name: string;
  folder: string;
  original: string;
  fossilizedOn: string;
  sentence: string;
  isExcerpt: boolean;
  type?: string;
  topics: string[];
  hasStub: boolean;
  /** It has no stub because no link leads to it. */
  isAside: boolean;
  hasOriginal: boolean;
}

/** The newest first. */
export function fossilsOf({ notes, strays }: Survey): Fossil[] {
  return [...notes.values(), ...strays]
    .filter(({ level }) => level === FOSSILIZED)
    .map(fossilOf)
    .sort((a, b) => (a.fossilizedOn === b.fossilizedOn ? 0 : a.fossilizedOn < b.fossilizedOn ? 1 : -1));
}

function fossilOf(note: Note): Fossil {
  const { path, file, original } = note;
  const { stub } = note.facts;
  const archived = original?.file.path ?? expectedOriginal(note) ?? '';
  const recordedOn = note.fossil
    ? dayOf(note.fossil.origin.at)
    : `${/\d{4}-\d\d/.exec(archived)?.[0] ?? dayOf(original?.file.mtime ?? 0).slice(0, 7)}-01`;
  return {
    path,
    handle: handleOf(note),
    name: nameOf(path),
    folder: folderOf(path),
    original: archived,
    fossilizedOn: /^\d{4}-\d\d-\d\d$/.test(stub?.day ?? '') && stub ? stub.day : recordedOn,
    sentence: stub?.sentence ?? '',
    isExcerpt: stub?.isExcerpt ?? true,
    type: stub?.type,
    topics: stub?.topics ?? [],
    hasStub: file !== undefined,
    isAside: note.isAside === true,
    hasOriginal: original !== undefined,
  };
}
