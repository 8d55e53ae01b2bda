import wildcardMatch from 'wildcard-match';
import { AtroposError } from '../../base/errors';
import { memoized } from '../../base/memo';
import { fold } from '../../base/words';
import { isInFolder, tidyPath, withoutMd } from '../../markdown/paths';
import { PHASES, type Phase } from './phases';

/** What a selector can ask of a note. Property names are in lower case. */
export interface Subject {
  path: string;
  phase: Phase;
  tags: readonly string[];
  properties: Readonly<Record<string, readonly string[]>>;
  openTasks: number;
}

/** `folded` hears of each match that only an alias made, as in `"dev" as "engineering"`. */
export type Selector = (subject: Subject, folded?: (how: string) => void) => boolean;

export type Aliases = Readonly<Record<string, string>>;

const MAX_DEPTH = 50;
const MAX_WILDCARDS = 6;
/** Every rule and every query asks about the same few tags and values of each note. */
const MOST_WORDS = 20_000;
const TERM = /\s*([^\s&+!():"][^&+():"]*):\s*(?:"([^"]*)"|([^&+()"]*))/y;
const PHASE_NAMES = new Map<string, Phase>([
  ...PHASES.map((phase): [string, Phase] => [phase, phase]),
  ...PHASES.slice(0, 4).map((phase, level): [string, Phase] => [String(level), phase]),
  ['flagged', 'drought'],
  ['disconnection', 'disconnected'],
  ['dissolution', 'fossilized'],
  ['fossil', 'fossilized'],
]);

export function parseSelector(source: string, aliases: Aliases = {}): Selector {
  const spellings = new Map(Object.entries(aliases).map(([from, to]) => [plainValue(from), plainValue(to)]));
  let at = 0;

  const fail = (problem: string): never => {
    throw new AtroposError('usage', `The selector "${source.slice(0, 80)}" ${problem}.`);
  };
  const take = (sign: string): boolean => {
    while (/\s/.test(source.charAt(at))) at++;
    if (source[at] !== sign) return false;
    at++;
    return true;
  };
  const list = (sign: string, item: () => Selector): Selector[] => {
    const items = [item()];
    while (take(sign)) items.push(item());
    return items;
  };
  const either = (depth: number): Selector => {
    const groups = list('+', () => {
      const parts = list('&', () => single(depth));
      return (subject, folded) => parts.every((part) => part(subject, folded));
    });
    return (subject, folded) => groups.some((group) => group(subject, folded));
  };
  const single = (depth: number): Selector => {
    if (depth > MAX_DEPTH) fail('is nested too deeply');
    if (take('!')) {
      const inner = single(depth + 1);
      return (subject, folded) => !inner(subject, folded);
    }
    if (take('(')) {
      const inner = either(depth + 1);
      return take(')') ? inner : fail(`needs a ")" at character ${at + 1}`);
    }
    TERM.lastIndex = at;
    const [whole, field = '', quoted, bare = ''] =
      TERM.exec(source) ?? fail(`needs a term like tag:meeting at character ${at + 1}`);
    const value = (quoted ?? bare).trim();
    if (value === '') fail(`needs a value after "${field}:"`);
    if (/\s(?:!|[\w-]+:\S)/.test(bare))
      fail(`needs & or + between the terms in "${whole.trim()}", or quotes around the value`);
    at += whole.length;
    return term(fold(field.trim()), value, spellings, fail);
  };

  const selector = either(0);
  return source.slice(at).trim() === '' ? selector : fail(`needs & or + at character ${at + 1}`);
}

export function tagSelector(tag: string): Selector {
  return valueTerm('tag', tag, new Map());
}

function term(
  field: string,
  value: string,
  spellings: Map<string, string>,
  fail: (problem: string) => never,
): Selector {
  if (field === 'path') {
    if ((value.match(/\*+/g)?.length ?? 0) > MAX_WILDCARDS)
      fail(`has more than ${MAX_WILDCARDS} wildcards in one path`);
    const matches = wildcardMatch(fold(tidyPath(value)).replace(/\*{3,}/g, '**'));
    return ({ path }) => isInFolder(path, value) || matches(fold(path)) || matches(fold(withoutMd(path)));
  }
  if (field === 'phase') {
    const phase =
      PHASE_NAMES.get(plainValue(value)) ??
      fail(`names no phase; use active, flagged, disconnected, fossilized, immune or 0 to 3`);
    return (subject) => subject.phase === phase;
  }
  if (field === 'has') {
    if (plainValue(value) !== 'opentasks') fail('can only ask has:open-tasks; for a property, write its name and :*');
    return ({ openTasks }) => openTasks > 0;
  }
  return valueTerm(field, value, spellings);
}

function valueTerm(field: string, value: string, spellings: Map<string, string>): Selector {
  const isTag = field === 'tag' || field === 'tags';
  const spell = (word: string): string => spellings.get(word) ?? word;
  const wanted = plainValue(value);
  return (subject, folded) => {
    const holds = (candidate: string): boolean => value === '*' || plainValue(candidate) === wanted;
    if (isTag ? subject.tags.some((tag) => withParents(tag).some(holds)) : valuesOf(subject, field).some(holds))
      return true;
    if (spellings.size === 0) return false;
    const values = isTag ? subject.tags.flatMap(withParents) : valuesOf(subject, field);
    const alias = values.find((candidate) => spell(plainValue(candidate)) === spell(wanted));
    if (alias !== undefined) folded?.(`"${alias}" as "${value}"`);
    return alias !== undefined;
  };
}

function valuesOf({ properties }: Subject, field: string): readonly string[] {
  return Object.entries(properties).flatMap(([key, values]) => (plainValue(key) === plainValue(field) ? values : []));
}

/** `tag:project` matches `#project/garden` too, as in Obsidian's search. */
const withParents = memoized(MOST_WORDS, (tag: string): string[] =>
  tag.split('/').map((_segment, index, segments) => segments.slice(0, index + 1).join('/')),
);

export const plainValue = memoized(MOST_WORDS, (value: string): string =>
  fold(value).replace(/^#|^\[\[|\]\]$|[\s_-]+/g, ''),
);
