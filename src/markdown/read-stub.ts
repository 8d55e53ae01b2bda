import { withLineFeeds } from './encoding';
import { bodyStart, readProperties, scalarsOf, yamlOf, type Value, type Properties } from './frontmatter';
import { linkPathOf } from './link';
import { MARK_KEYS, IMMUNE_KEY } from './marks';
import { isMarkdown, isArchived, tidyPath } from './paths';
import { scanBody } from './scan';
import { entriesOf } from './splice';
import { aliasesOf, seal, yamlScalar, type Stub } from './stub';

/** A property that a person or a program gave to a stub. */
export interface StubProperty {
  key: string;
  /** Its lines as written. */
  text: string;
  value: Value;
}

/** What a stub's body holds beside the title, the link and a sentence that matches its seal. */
export interface Additions {
  above: string;
  /** The lines of the callout, without their quote marks. */
  within: string;
  below: string;
  /** The sentence is among those lines, edited or not, and has yet to be told from typed words. */
  hasSentence: boolean;
}

/** A stub as found, with whatever has been done to it. */
export interface FoundStub extends Stub {
  /** It was written by this program, not by Atropos 1.x. */
  isSealed: boolean;
  keysRemoved: boolean;
  /** Where its link leads, if Obsidian has pointed it away from the archive. */
  linkedTo?: string;
  added?: Additions;
  properties?: StubProperty[];
  comments?: string[];
}

export const STUB_KEYS = [
  ...MARK_KEYS,
  'alias',
  'aliases',
  'fossilized_at',
  'original_path',
  'fossil_type',
  'fossil_topics',
];
const TITLE =
  /\\?\[!fossil\\?\][-+]? *(?:[*_]*(?:Fossilized on|Nota dissolvida em|Note dissolved on)[*_ ]+(?:\[\[)?([\d/–-]+)(?:\]\])?[*_]*)?/i;
const LINK_WORDS = /Open the original|Recuperar nota original/i;
const ONLY_LINK_WORDS = new RegExp(`^(?:${LINK_WORDS.source})\\s*$`);
const LINK = /\[\[[^[\]]+\]\]|\[[^[\]]+\]\((?:<[^<>]*>|\S+)\)/g;
const SEAL = /\\?\^fossil-([\da-f]{6})/;
const LABEL = /^[*_]*(Excerpt|Summary|Resumo)[*_]*:[*_]* ?/;
const QUOTE = /^ {0,3}> ?/;
/** Frontmatter that is no longer at the top, because something was put above it. */
const SUNKEN_BLOCK = /(?:^|\n)(---\n(?:(?!---\n).*\n){0,200}?original_path:.*\n(?:.*\n){0,200}?---)(?=\n|$)/;

/**
 * Reads a stub of this program or of Atropos 1.x. Undefined for any other note. Where the note `wasStub`,
 * its parts count wherever they stand, which in another note would only be a quotation.
 */
export function readStub(text: string, topProperties: Properties, wasStub = false): FoundStub | undefined {
  const start = bodyStart(text);
  if (!wasStub && !hasStubKeys(topProperties) && !/^\s*> ?\[!fossil\]/.test(text.slice(start, start + 40)))
    return undefined;
  const written = withLineFeeds(text.slice(start));
  const sunken =
    'original_path' in topProperties || !written.includes('original_path:')
      ? undefined
      : SUNKEN_BLOCK.exec(written)?.[1];
  const properties = sunken ? { ...readProperties(sunken), ...topProperties } : topProperties;
  const first = (key: string): string | undefined => scalarsOf(properties[key])[0];
  const callout = readCallout(sunken ? written.replace(sunken, '') : written);
  const linked = callout.link && (isMarkdown(callout.link) ? callout.link : `${callout.link}.md`);
  const original = first('original_path') ?? (callout.title && linked && isArchived(linked) ? linked : undefined);
  if (original === undefined || !(hasStubKeys(properties) || callout.title)) return undefined;

  const isSealed = callout.seal !== undefined || /\.fossil\.md$/.test(original);
  const { sentence, isExcerpt, added } = takeSentence(callout, isSealed);
  const yaml = withLineFeeds(yamlOf(sunken ?? '') + yamlOf(text));
  const foreign = foreignProperties(yaml, properties, isSealed);
  return {
    original: tidyPath(original),
    day: first('fossilized_at')?.slice(0, 10) ?? callout.title?.[1] ?? '',
    aliases: aliasesOf(properties),
    sentence,
    isExcerpt,
    type: first('fossil_type'),
    topics: scalarsOf(properties.fossil_topics),
    isSealed,
    keysRemoved: first('decay_level') !== '3',
    linkedTo: linked && !isArchived(linked) ? linked : undefined,
    added: added.above + added.within + added.below === '' ? undefined : added,
    properties: foreign.length > 0 ? foreign : undefined,
    comments: yaml.match(/^#.*/gm) ?? undefined,
  };
}

function hasStubKeys({ original_path: original, status, decay_level: level }: Properties): boolean {
  return scalarsOf(original).length > 0 && (scalarsOf(status)[0] === 'fossilized' || scalarsOf(level)[0] === '3');
}

interface Callout {
  title?: RegExpExecArray;
  link?: string;
  seal?: string;
  above: string[];
  /** Without the title, the link and the seal. */
  lines: string[];
  below: string[];
}

/** Finds the callout by its parts, since a formatter may have wrapped it and a person may have typed anywhere in it. */
function readCallout(body: string): Callout {
  const all = body.split('\n');
  const callout: Callout = { above: [], lines: [], below: [] };
  const stripped = all.map((line) => {
    if (!line.includes('[') && !line.includes('^')) return line;
    callout.title ??= TITLE.exec(line) ?? undefined;
    callout.seal ??= SEAL.exec(line)?.[1];
    const isLast = SEAL.test(line) && !LINK_WORDS.test(line);
    const withoutLink = line.replace(LINK, (link) => {
      if (
        !LINK_WORDS.test(link) &&
        (callout.link !== undefined || !(/_fossilized|\.fossil/.test(link) && (isLast || QUOTE.test(line))))
      )
        return link;
      callout.link ??= scanBody(link).links.map(linkPathOf)[0];
      return '';
    });
    return withoutLink.replace(TITLE, '').replace(SEAL, '');
  });
  const isPart = (line: string, index: number): boolean => line !== stripped[index];
  const hasLabel = (line: string): boolean => LABEL.test(line.replace(QUOTE, ''));
  const ends = all.flatMap((line, index) => (isPart(line, index) ? [index] : []));
  const label = all.findIndex((line, index) => hasLabel(line) && (QUOTE.test(line) || index < (ends.at(-1) ?? 0)));
  if (label >= 0) ends.push(label);
  if (ends.length === 0) return { ...callout, below: all };
  const from = ends.reduce((least, index) => Math.min(least, index));
  let to = ends.reduce((most, index) => Math.max(most, index)) + 1;
  while (QUOTE.test(all[to] ?? '')) to++;
  const lines = stripped
    .slice(from, to)
    .map((line, index) =>
      (line === all[from + index] ? line : line.replace(/^[ >]*/, '')).replace(QUOTE, '').replace(ONLY_LINK_WORDS, ''),
    );
  const isEmptied = (line: string, index: number): boolean =>
    line.trim() === '' && all[from + index]?.replace(QUOTE, '') !== line;
  return {
    ...callout,
    above: all.slice(0, from),
    lines: lines.filter((line, index) => !isEmptied(line, index)),
    below: all.slice(to),
  };
}

/** Atropos 1.x left no seal, so its sentence cannot be told from an edited one. */
function takeSentence(callout: Callout, isSealed: boolean): { sentence: string; isExcerpt: boolean; added: Additions } {
  const at = callout.lines.findIndex((line) => LABEL.test(line));
  const line = callout.lines[at] ?? '';
  const sentence = line.replace(LABEL, '').trim();
  const rest = at < 0 ? undefined : isSealed ? afterSealed(sentence, callout.seal) : '';
  const lines = callout.lines.flatMap((other, index) =>
    index === at ? (rest ?? sentence) || [] : other === line && at >= 0 ? [] : other,
  );
  return {
    sentence: sentence.slice(0, sentence.length - (rest?.length ?? 0)).trim(),
    isExcerpt: at < 0 || LABEL.exec(line)?.[1] === 'Excerpt',
    added: {
      above: joined(callout.above),
      within: joined(lines),
      below: joined(callout.below),
      hasSentence: rest === undefined,
    },
  };
}

/** What was typed behind the sealed sentence. Undefined if the line does not begin with it. */
function afterSealed(line: string, wanted: string | undefined): string | undefined {
  const plain = line.replaceAll('…', '...').replace(/[‘’]/g, "'").replace(/[“”]/g, '"');
  if (seal(line) === wanted || seal(plain) === wanted) return '';
  const gaps = wanted === undefined ? [] : [...line.slice(0, 500).matchAll(/ /g)];
  const end = gaps.find(({ index }) => seal(line.slice(0, index)) === wanted)?.index;
  return end === undefined ? undefined : line.slice(end).trim();
}

function joined(lines: readonly string[]): string {
  return lines
    .join('\n')
    .replace(/^\s*\n/, '')
    .trimEnd();
}

function foreignProperties(yaml: string, properties: Properties, isSealed: boolean): StubProperty[] {
  return entriesOf(yaml).flatMap(({ key, text }): StubProperty[] => {
    const value = properties[key] ?? null;
    const name = key.toLowerCase();
    // Atropos 1.x made each of its stubs immune.
    if (STUB_KEYS.includes(name) || (!isSealed && name === IMMUNE_KEY)) return [];
    const statuses = name === 'status' ? scalarsOf(value) : [];
    const others = statuses.filter((status) => status.toLowerCase() !== 'fossilized');
    if (others.length === statuses.length) return [{ key, value, text: text.replace(/^#.*\n/gm, '').trimEnd() }];
    return others.length > 0 ? [{ key, value: others, text: `${key}: [${others.map(yamlScalar).join(', ')}]` }] : [];
  });
}
