import { addTo } from '../base/group';
import type { Sliced } from '../base/slices';
import { closest } from '../base/words';
import { ownFacts, targetsOf, type Note, type Survey } from '../decay/observe/survey';
import { FOSSILIZED } from '../markdown/levels';
import { isArchived, isMarkdown, nameOf } from '../markdown/paths';
import { plainOf } from './words';

export interface BrokenLink {
  path: string;
  link: string;
  /** The file that was probably meant. */
  suggestion?: string;
}

const PLACEHOLDER = /\{\{|<%|\$\{/;

/** Each missing target once for each living note. A severed link is not broken, nor is a template's placeholder. */
export function* brokenLinksIn(survey: Survey, notes: readonly Note[]): Sliced<BrokenLink[]> {
  const broken: BrokenLink[] = [];
  let suggest: ((link: string) => string | undefined) | undefined;
  for (const note of notes) {
    const { path, level, facts } = note;
    const missing =
      level === FOSSILIZED
        ? []
        : facts.links.filter(
            (link, index) => !targetsOf(survey, note)[index] && link.cut === undefined && !PLACEHOLDER.test(link.path),
          );
    for (const link of new Set(missing.map((fact) => fact.path))) {
      suggest ??= yield* suggester(survey, notes);
      broken.push({ path, link, suggestion: suggest(link) });
      yield;
    }
  }
  return broken;
}

/** By an alias, by the same name in another folder or spelling, or by a slip of a letter or two. */
function* suggester(survey: Survey, notes: readonly Note[]): Sliced<(link: string) => string | undefined> {
  const keyOf = (name: string): string => plainOf(name).replace(/[^\p{L}\p{N}]/gu, '');
  // Numbers tell dates and parts apart, so only names with the same numbers are compared, and only those that start alike.
  const shelvesOf = (key: string): string[] =>
    [`${key.slice(0, 2)}<`, `${key.charAt(0)}>${key.slice(-3)}`].map((end) => end + key.replace(/\D/g, ''));
  const paths = new Map<string, string>();
  const shelves = new Map<string, string[]>();
  const add = (name: string, path: string): void => {
    const key = keyOf(name);
    if (key === '' || paths.has(key)) return;
    paths.set(key, path);
    for (const shelf of shelvesOf(key)) addTo(shelves, shelf, key);
  };
  for (const path of [
    ...notes.map((note) => note.path),
    ...[...survey.files.keys()].filter((file) => !isMarkdown(file) && !isArchived(file)),
  ]) {
    add(nameOf(path), path);
    yield;
  }
  for (const note of notes) for (const alias of ownFacts(note).properties.aliases ?? []) add(alias, note.path);

  const known = new Map<string, string | undefined>();
  return (link) => {
    const key = keyOf(nameOf(link));
    if (!known.has(key)) {
      const near = paths.has(key)
        ? key
        : closest(
            key,
            shelvesOf(key).flatMap((shelf) => shelves.get(shelf) ?? []),
            key.length < 6 ? 0 : key.length < 16 ? 1 : 2,
          );
      known.set(key, paths.get(near ?? ''));
    }
    return known.get(key);
  };
}
