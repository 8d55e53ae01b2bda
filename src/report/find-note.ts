import { AtroposError } from '../base/errors';
import { closest, fold } from '../base/words';
import type { Note, Survey } from '../decay/observe/survey';
import { nameOf, tidyPath, withoutMd } from '../markdown/paths';

/** The note that a person means by a path or a name. Throws with a suggestion, and never guesses. */
export function findNote(survey: Survey, typed: string): Note {
  const path = tidyPath(typed.replace(/^\[\[|\]\]$/g, ''));
  const exact = survey.notes.get(path) ?? survey.notes.get(`${path}.md`);
  if (exact) return exact;

  const notes = [...survey.notes.values(), ...survey.strays];
  const wanted = fold(withoutMd(path));
  const tests = [
    (note: Note): boolean => fold(withoutMd(note.path)) === wanted || note.original?.file.path === path,
    (note: Note): boolean => fold(withoutMd(note.path)).endsWith(`/${wanted}`),
  ];
  for (const test of tests) {
    const [match, ...others] = notes.filter(test);
    if (match && others.length === 0) return match;
    if (match) {
      const paths = [match, ...others].slice(0, 4).map((note) => `"${note.path}"`);
      throw new AtroposError(
        'usage',
        `"${typed}" could be ${paths.join(' or ')}${others.length > 3 ? ' or others' : ''}. Give its path.`,
      );
    }
  }

  const names = new Map(notes.map((note) => [nameOf(note.path), note.path]));
  const name = nameOf(wanted);
  const meant =
    closest(name, names.keys()) ?? [...names.keys()].find((choice) => name.length > 2 && fold(choice).includes(name));
  const hint = meant === undefined ? 'Give its name, or its path in the vault.' : `Did you mean "${names.get(meant)}"?`;
  throw new AtroposError('usage', `There is no note "${typed}". ${hint}`);
}

/** What the engine takes for this note: a fossil without a stub goes by its original. */
export function handleOf({ file, original, path }: Note): string {
  return file || !original ? path : original.file.path;
}
