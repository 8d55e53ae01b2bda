import { memoized } from '../../base/memo';
import { fold } from '../../base/words';
import { linkPathOf, wikiParts } from '../../markdown/link';
import { meansYes } from '../../markdown/marks';
import { fileNameOf, nameOf, tidyPath, withoutMd } from '../../markdown/paths';
import { subjectOf } from '../observe/subject';
import { ownFacts, targetsOf, type Look, type Note } from '../observe/survey';
import { plainValue, tagSelector } from '../policy/selector';
import type { NoteName, Query } from '../queries/query';

/**
 * The bits of a verdict. MAY: the note may be a row. MUST: it certainly is. PICKED: a term that selects notes matches
 * it, and not merely a term that excludes others.
 */
const [MAY, MUST, PICKED] = [1, 2, 4];
const YES = MAY | MUST | PICKED;

type Verdict = (note: Note) => number;

/**
 * Gives a test for whether a note is a row of a query that stands in `host`. A term that is not understood narrows
 * nothing. A note is a row only if some term selects it, so a query for "all but the templates" holds nothing.
 */
export function rowsOf(look: Look, query: Query, path: string, host?: Note): (note: Note) => boolean {
  const named = (name: NoteName): Note | undefined =>
    typeof name === 'string' ? look.notes.get(look.resolve(name, path)?.path ?? '') : host;
  const textOf = (name: NoteName): string | undefined => (typeof name === 'string' ? name : host && nameOf(host.path));
  const exactly =
    (test: (note: Note) => boolean): Verdict =>
    (note) =>
      test(note) ? YES : 0;
  const unknown: Verdict = () => MAY;

  const compile = (term: Query): Verdict => {
    if ('all' in term) return every(term.all.map(compile));
    if ('any' in term) return some(term.any.map(compile));
    if ('not' in term) return negated(compile(term.not));
    if ('unknown' in term) return unknown;
    if ('folder' in term) {
      const folder = fold(withoutMd(tidyPath(term.folder)));
      const [within, itself] = [`${folder}/`, `${folder}.md`];
      return exactly((note) => {
        const folded = foldedPath(note.path);
        return folded.startsWith(within) || folded === itself;
      });
    }
    if ('tag' in term) {
      const selector = tagSelector(term.tag);
      return exactly((note) => selector(subjectOf(note)));
    }
    if ('property' in term) return propertyVerdict(term, term.test && textOf(term.test.value));
    const name =
      'part' in term ? term.has : 'note' in term ? term.note : 'linksTo' in term ? term.linksTo : term.linkedFrom;
    const [text, other] = [textOf(name), named(name)];
    if (text === undefined) return unknown;
    // The term may have asked for more than that the text is in it.
    if ('part' in term)
      return (note) =>
        foldedPath(term.part === 'name' ? fileNameOf(note.path) : note.path).includes(foldedPath(text))
          ? MAY | PICKED | (typeof name === 'string' ? MUST : 0)
          : 0;
    if ('note' in term) return exactly((note) => note === other);
    if ('linksTo' in term)
      return exactly((note) =>
        ownFacts(note).links.some((link, index) =>
          other ? targetsOf(look, note)[index]?.path === other.path : wordOf(link.path) === wordOf(text),
        ),
      );
    const linked = new Set(other && targetsOf(look, other).map((target) => target?.path));
    return exactly((note) => linked.has(note.path));
  };
  const verdict = compile(query);
  return (note) => (verdict(note) & PICKED) !== 0;
}

function every(parts: Verdict[]): Verdict {
  return (note) => {
    let [all, any] = [MAY | MUST, 0];
    for (const part of parts) {
      const bits = part(note);
      if (bits === 0) return 0;
      all &= bits;
      any |= bits;
    }
    return all | (any & PICKED);
  };
}

function some(parts: Verdict[]): Verdict {
  return (note) => parts.reduce((bits, part) => bits | part(note), 0);
}

function negated(part: Verdict): Verdict {
  return (note) => {
    const bits = part(note);
    return bits & MUST ? 0 : bits & MAY ? MAY : MAY | MUST;
  };
}

function propertyVerdict(
  { property, test }: Extract<Query, { property: string }>,
  wanted: string | undefined,
): Verdict {
  if (test && wanted === undefined) return () => MAY;
  const key = wordOf(property);
  const judge = (value: string): number => {
    if (!test || wanted === undefined) return meansYes(value) ? YES : MAY | PICKED;
    const { operator } = test;
    if (wordOf(value) === wordOf(wanted)) return operator === '<' || operator === '>' ? 0 : YES;
    if (operator === '==') return 0;
    // A partial match counts if the value is a text and not if it is a list, and which it is cannot be told here.
    if (operator === 'has')
      return wordOf(value).includes(wordOf(wanted)) || fold(value).includes(fold(wanted)) ? MAY | PICKED : 0;
    const gap = Number(value) - Number(wanted);
    return Number.isNaN(gap) ? MAY | PICKED : gap > 0 === operator.startsWith('>') ? YES : 0;
  };
  return (note) => {
    const { properties, tools } = ownFacts(note);
    let bits = 0;
    for (const values of [properties, tools?.fields ?? {}])
      for (const name in values)
        if (wordOf(name) === key) for (const value of values[name] ?? []) bits |= value === '' ? 0 : judge(value);
    return bits;
  };
}

const foldedPath = memoized(200_000, fold);

/** A value in the form in which selectors compare values. A link stands for the name of its note. */
const wordOf = memoized(200_000, (value: string): string =>
  plainValue(value.startsWith('[[') ? nameOf(linkPathOf(wikiParts(value.slice(2, -2)))) : nameOf(value)),
);
