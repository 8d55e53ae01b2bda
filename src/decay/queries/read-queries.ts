import { withLineFeeds, withoutBom } from '../../markdown/encoding';
import { TextError } from '../../markdown/errors';
import { readProperties } from '../../markdown/frontmatter';
import { linkPathOf, wikiParts } from '../../markdown/link';
import { isObject } from '../policy/json-file';
import { UNKNOWN, type Query } from './query';
import { readExpression, sourceTerm } from './read-expression';

const MAX_QUERIES = 100;
const FENCE = /^([ \t>]*)(?:[-*+] )?(`{3,}|~{3,}) *(base|dataview|dataviewjs)[ \t]*$/gm;
const INLINE = /`(\$?=)([^`\n]+)`/g;
/** Strings, links, tags, dates and comments in Dataview, within which nothing is a keyword or an operator. */
const ATOM = /"(?:[^"\\\n]|\\.)*"|\[\[[^[\]\n]*\]\]|#[^\s()",&|!]+|\b(?:dur|date)\([^()"]*\)|\/\/.*/g;
const CLAUSE = /(?:^|\s)(FROM|WHERE|SORT|GROUP\s+BY|FLATTEN|LIMIT)(?=[\s("]|$)/i;

/** The queries in a note's text. */
export function queriesIn(note: string): Query[] {
  if (!/(?:```|~~~) *(?:base|dataview)|`\$?=/.test(note)) return [];
  const text = withLineFeeds(note);
  const queries: Query[] = [];
  let done = 0;
  for (const { 0: opener, 1: prefix = '', 2: marker = '', 3: language, index } of text.matchAll(FENCE)) {
    if (index < done) continue;
    const end = text.indexOf(marker, index + opener.length);
    done = end < 0 ? text.length : end;
    const code = text.slice(index + opener.length, done).replace(prefix.includes('>') ? /^(?: {0,3}> ?)+/gm : /^$/, '');
    queries.push(
      language === 'dataview'
        ? readDataview(code)
        : language === 'base'
          ? (readBase(code) ?? UNKNOWN)
          : readScript(code),
    );
  }
  for (const [, sign, code = ''] of text.matchAll(INLINE))
    queries.push(sign === '=' ? readInline(code) : readScript(code));
  return queries.filter(mayPick).slice(0, MAX_QUERIES);
}

/** The query for the notes that any view of a Base shows. Undefined if the YAML cannot be read. */
export function readBase(yaml: string): Query | undefined {
  try {
    const { filters, views } = readProperties(`---\n${withoutBom(yaml).replace(/^---\s*\n/, '')}\n---\n`);
    const ofViews = (Array.isArray(views) ? views : []).map((view) =>
      readFilter(isObject(view) ? view.filters : undefined),
    );
    return { all: [readFilter(filters), ofViews.length > 0 ? { any: ofViews } : UNKNOWN] };
  } catch (error) {
    if (error instanceof TextError) return undefined;
    throw error;
  }
}

function readFilter(filter: unknown): Query {
  if (typeof filter === 'string') return readExpression(filter);
  const { and, or, not } = isObject(filter) ? filter : {};
  const list = (items: unknown): Query[] => [items].flat().map(readFilter);
  if (and) return { all: list(and) };
  if (or) return { any: list(or) };
  return not ? { not: { any: list(not) } } : UNKNOWN;
}

function readDataview(code: string): Query {
  const { masked, spell } = maskAtoms(code);
  const [head = '', ...clauses] = masked.split(CLAUSE);
  const terms: Query[] = [];
  // In a list of tasks, and after these clauses, a row is no longer a note.
  let isAboutNotes = !/^\s*TASK/i.test(head);
  for (let at = 0; at < clauses.length; at += 2) {
    const [keyword = '', body = ''] = [clauses[at]?.toUpperCase(), clauses[at + 1]];
    if (keyword === 'FROM') terms.push(readExpression(spell(body), sourceTerm));
    else if (keyword === 'WHERE' && isAboutNotes) terms.push(readExpression(spell(body)));
    else if (/^(?:GROUP|FLATTEN)/.test(keyword)) isAboutNotes = false;
  }
  return { all: terms };
}

/**
 * Replaces each string, link, tag, date and comment with a numbered placeholder, so that the query can be split at its
 * keywords. `spell` translates a part of the masked text into the syntax of Bases, and puts them back.
 */
function maskAtoms(code: string): { masked: string; spell: (part: string) => string } {
  const atoms: string[] = [];
  const atomOf = (written: string): string => {
    if (written.startsWith('[[')) return `link(${JSON.stringify(linkPathOf(wikiParts(written.slice(2, -2))))})`;
    if (written.startsWith('#')) return `tag(${JSON.stringify(written.slice(1))})`;
    return written.startsWith('"') ? written : written.startsWith('//') ? '' : 'unknown()';
  };
  const masked = code.replace(ATOM, (written) => ` §${atoms.push(atomOf(written)) - 1}§`);
  const spell = (part: string): string =>
    part
      .replace(/\([\w ,]*\) *=>/g, '')
      .replace(/\band\b|&+/gi, '&&')
      .replace(/\bor\b|\|+/gi, '||')
      .replace(/([^<>!=])=(?!=)/g, '$1==')
      .replace(/([\p{L}\d_])-(?=\p{L})/gu, '$1_')
      .replace(/§(\d+)§/g, (_mask, index: string) => atoms[Number(index)] ?? '');
  return { masked, spell };
}

/** An inline query, such as `= [[Note]].status`, depends on each note that it links. */
function readInline(code: string): Query {
  return {
    any: [...code.matchAll(/\[\[([^[\]]+)\]\]/g)].map(([, inner = '']) => ({ note: linkPathOf(wikiParts(inner)) })),
  };
}

/**
 * Reads a DataviewJS script without running it. Only literal arguments of `dv.page`, `dv.pages` and `dv.pagePaths`
 * count.
 */
function readScript(code: string): Query {
  const calls = [...code.matchAll(/\bdv\.(pages?|pagePaths)\(\s*(['"`])(.{1,500}?)\2\s*\)/g)];
  return {
    any: calls.map(([, call, , source = '']) =>
      call === 'page' ? { note: source } : readDataview(`LIST FROM ${source.replaceAll('\\"', '"')}`),
    ),
  };
}

/** Whether the query has a term that singles out notes. A negated or unknown term does not. */
function mayPick(query: Query): boolean {
  if ('all' in query || 'any' in query) return ('all' in query ? query.all : query.any).some(mayPick);
  return !('not' in query || 'unknown' in query);
}
