import { digest } from '../base/digest';
import { applyEdits } from './edit';
import { lineEnd, withLineFeeds } from './encoding';
import { bodyStart, readProperties, scalarsOf, yamlOf, type Properties } from './frontmatter';
import { encodeAddress, linkPathOf } from './link';
import { IMMUNE_KEY, MARK_KEYS } from './marks';
import { isArchived, isMarkdown, tidyPath, withoutMd } from './paths';
import { scanBody } from './scan';
import { entriesOf, insertLines } from './splice';

/** What a stub says of its fossil. */
export interface Epitaph {
  sentence: string;
  /** The sentence is taken from the note, not written by a provider. */
  isExcerpt: boolean;
  type?: string;
  topics?: string[];
}

export interface Stub extends Epitaph {
  original: string;
  day: string;
  aliases: string[];
}

/** A stub as found, with whatever the user has done to it. */
export interface FoundStub extends Stub {
  /** It was written by this program, not by Atropos 1.x. */
  isSealed: boolean;
  keysRemoved: boolean;
  typed: string;
  /** Properties that the user added, as written. */
  typedProperties: string[];
}

const STUB_KEYS = [...MARK_KEYS, 'aliases', 'status', 'fossilized_at', 'original_path', 'fossil_type', 'fossil_topics'];
const TITLE =
  /^> ?\[!fossil\] (?:Fossilized on (\d{4}-\d\d-\d\d)|Nota dissolvida em [\d/-]+|Note dissolved on [\d/-]+) *$/;
const SENTENCE = /^> ?(?:\*\*)?(Excerpt|Summary|Resumo):(?:\*\*)? ?(.*)$/;
const LINK = /^> ?(?:\[\[[^[\]]+\]\]|\[[^[\]]+\]\(.+\))(?: \^fossil-([\da-f]{6}))? *$/;

export function writeStub(stub: Stub): string {
  const { original, day, aliases, sentence, isExcerpt } = stub;
  const link = /[[\]|^`$%<]/.test(original)
    ? `[Open the original](${encodeAddress(original)})`
    : `[[${withoutMd(original)}|Open the original]]`;
  return [
    '---',
    ...list('aliases', aliases),
    'decay_level: 3',
    'status: fossilized',
    `fossilized_at: ${day}`,
    `original_path: ${yamlScalar(original)}`,
    ...subjectLines(stub),
    '---',
    `> [!fossil] Fossilized on ${day}`,
    `> ${isExcerpt ? 'Excerpt' : 'Summary'}: ${sentence}`,
    `> ${link} ^fossil-${seal(sentence)}`,
    '',
  ].join('\n');
}

/** A stub with a summary in place of its excerpt, and nothing else changed. */
export function withSummary(text: string, epitaph: Epitaph): string {
  const start = bodyStart(text);
  const body = text
    .slice(start)
    .replace(/^> Excerpt: .*/m, () => `> Summary: ${epitaph.sentence}`)
    .replace(/\^fossil-[\da-f]{6}(?= *$)/m, `^fossil-${seal(epitaph.sentence)}`);
  const head = text.slice(0, start);
  return applyEdits(head, [insertLines(head, subjectLines(epitaph))]) + body;
}

/** Reads a stub of this program or of Atropos 1.x. Undefined for any other note. */
export function readStub(text: string, properties: Properties, ignored: readonly string[]): FoundStub | undefined {
  const first = (key: string): string | undefined => scalarsOf(properties[key])[0];
  const start = bodyStart(text);
  const hasKeys =
    first('original_path') !== undefined && (first('status') === 'fossilized' || first('decay_level') === '3');
  if (!hasKeys && !/^\s*> ?\[!fossil\]/.test(text.slice(start, start + 40))) return undefined;
  const original = first('original_path') ?? linkedOriginal(text);
  if (original === undefined) return undefined;

  const lines = withLineFeeds(text.slice(start)).split('\n');
  const take = (
    pattern: RegExp,
    accept: (match: RegExpExecArray) => boolean = () => true,
  ): RegExpExecArray | undefined => {
    for (const [index, line] of lines.entries()) {
      const match = pattern.exec(line);
      if (match && accept(match)) return lines.splice(index, 1) && match;
    }
    return undefined;
  };
  const title = take(TITLE);
  const sealed = take(LINK, ([line, mark]) => mark !== undefined || /_fossilized|\.fossil/.test(line))?.[1];
  // A sentence that no longer matches its seal was edited, so it stays among the user's words.
  const sentence = take(SENTENCE, ([, , words = '']) => sealed === undefined || sealed === seal(words));

  const isLegacy = sealed === undefined && !/\.fossil\.md$/.test(original);
  const ours = [...STUB_KEYS, ...ignored, ...(isLegacy ? [IMMUNE_KEY] : [])];
  const isTyped = (key: string): boolean =>
    key === 'status' ? first(key) !== 'fossilized' : !ours.includes(key.toLowerCase());
  return {
    original: tidyPath(original),
    day: first('fossilized_at')?.slice(0, 10) ?? title?.[1] ?? '',
    aliases: aliasesOf(properties),
    sentence: sentence?.[2]?.trim() ?? '',
    isExcerpt: sentence === undefined || sentence[1] === 'Excerpt',
    type: first('fossil_type'),
    topics: scalarsOf(properties.fossil_topics),
    isSealed: sealed !== undefined,
    keysRemoved: first('decay_level') !== '3',
    typed: lines
      .join('\n')
      .replace(/^\s*\n/, '')
      .trimEnd(),
    typedProperties: entriesOf(withLineFeeds(yamlOf(text)))
      .filter(({ key }) => isTyped(key))
      .map((entry) => entry.text.trimEnd()),
  };
}

/** The original with what was typed into its stub: new properties among its own, the rest below it. */
export function withTyped(original: string, stub: FoundStub): string {
  const known = aliasesOf(readProperties(original));
  const aliases = stub.aliases.filter((alias) => !known.includes(alias));
  const entries = [...stub.typedProperties, ...(aliases.length > 0 ? [`aliases: ${JSON.stringify(aliases)}`] : [])];
  const below: string[] = [];
  let text = original;
  for (const entry of entries) {
    const merged = applyEdits(text, [insertLines(text, entry.split('\n'))]);
    try {
      readProperties(merged);
      text = merged;
    } catch {
      below.push(entry);
    }
  }
  if (stub.typed) below.push(stub.typed);
  if (below.length === 0) return text;
  const gap = text === '' ? '' : /[\r\n]$/.test(text) ? '\n' : '\n\n';
  return text + `${gap}${below.join('\n\n')}\n`.replaceAll('\n', lineEnd(text));
}

export function aliasesOf(properties: Properties): string[] {
  return Object.entries(properties).flatMap(([key, value]) => (/^alias(?:es)?$/i.test(key) ? scalarsOf(value) : []));
}

function subjectLines({ type, topics = [] }: Epitaph): string[] {
  return [...(type ? [`fossil_type: ${type}`] : []), ...list('fossil_topics', topics)];
}

function list(key: string, values: string[]): string[] {
  return values.length > 0 ? [`${key}:`, ...values.map((value) => `  - ${yamlScalar(value)}`)] : [];
}

function linkedOriginal(text: string): string | undefined {
  const path = scanBody(text).links.map(linkPathOf).find(isArchived);
  return path === undefined || isMarkdown(path) ? path : `${path}.md`;
}

function seal(sentence: string): string {
  const codes = [...digest(sentence.trim(), 3)].map((char) => char.charCodeAt(0).toString(16));
  return codes.join('');
}

function yamlScalar(value: string): string {
  const isPlain =
    /^[\p{L}_][\p{L}\p{N} _./()-]*$/u.test(value) && !/ $|^(?:true|false|null|yes|no|on|off)$/i.test(value);
  return isPlain ? value : JSON.stringify(value);
}
