import { digest } from '../base/digest';
import { applyEdits } from './edit';
import { bodyStart, scalarsOf, type Value, type Properties } from './frontmatter';
import { encodeAddress } from './link';
import { withoutMd } from './paths';
import { shortKey } from './sentences';
import { insertLines } from './splice';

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

export function writeStub(stub: Stub, kept: Properties = {}): string {
  const { original, day, aliases, sentence, isExcerpt } = stub;
  const link = /[[\]|^`$%<]/.test(original)
    ? `[Open the original](${encodeAddress(original)})`
    : `[[${withoutMd(original)}|Open the original]]`;
  return [
    '---',
    ...list('aliases', aliases),
    ...Object.entries(kept).flatMap(([key, value]) => propertyLines(key, value)),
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

/** A stub with another sentence in place of its excerpt, and nothing else changed. */
export function withEpitaph(text: string, epitaph: Epitaph): string {
  const start = bodyStart(text);
  const body = text
    .slice(start)
    .replace(/^> Excerpt: .*/m, () => `> ${epitaph.isExcerpt ? 'Excerpt' : 'Summary'}: ${epitaph.sentence}`)
    .replace(/\^fossil-[\da-f]{6}(?= *$)/m, `^fossil-${seal(epitaph.sentence)}`);
  const head = text.slice(0, start);
  return applyEdits(head, [insertLines(head, subjectLines(epitaph))]) + body;
}

export function aliasesOf(properties: Properties): string[] {
  return Object.entries(properties).flatMap(([key, value]) => (/^alias(?:es)?$/i.test(key) ? scalarsOf(value) : []));
}

function subjectLines({ type, topics = [] }: Epitaph): string[] {
  return [...(type ? [`fossil_type: ${type}`] : []), ...list('fossil_topics', topics)];
}

/** Tells a value that a stub was given from one that was set on it later. */
export function copiedKey(key: string, value: Value): string {
  return shortKey(JSON.stringify([key, value]));
}

/** Scalars were read as text, so one that looks like a number, a date or a switch is written as one. */
function propertyLines(key: string, value: Value): string[] {
  const written = (item: Value): string =>
    typeof item !== 'string' ? JSON.stringify(item) : /^\w[\w.:+-]*\w$|^\w$/.test(item) ? item : yamlScalar(item);
  const name = /^\w[\w-]*$/.test(key) ? key : JSON.stringify(key);
  return Array.isArray(value) && value.length > 0
    ? [`${name}:`, ...value.map((item) => `  - ${written(item)}`)]
    : [`${name}: ${written(value)}`];
}

function list(key: string, values: string[]): string[] {
  return values.length > 0 ? [`${key}:`, ...values.map((value) => `  - ${yamlScalar(value)}`)] : [];
}

/** Tells whether the sentence is still as Atropos wrote it. */
export function seal(sentence: string): string {
  const codes = [...digest(sentence.trim(), 3)].map((char) => char.charCodeAt(0).toString(16));
  return codes.join('');
}

export function yamlScalar(value: string): string {
  const isPlain =
    /^[\p{L}_][\p{L}\p{N} _./()-]*$/u.test(value) && !/ $|^(?:true|false|null|yes|no|on|off)$/i.test(value);
  return isPlain ? value : JSON.stringify(value);
}
