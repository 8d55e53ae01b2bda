import { bodyStart, readProperties, scalarsOf, yamlOf, type Properties } from './frontmatter';
import { IMMUNE_KEY } from './marks';
import { isArchived, isMarkdown, tidyPath } from './paths';
import { readCallout, type Additions } from './read-callout';
import { aliasesOf, yamlScalar, type Stub } from './stub';
import { commentsIn, OWN_KEYS, propertiesIn, splitStub, type StubProperty } from './stub-parts';
import { wordsIn } from './words';

/** A stub as found, with whatever has been done to it. */
export interface FoundStub extends Stub {
  /** It was written by this program, not by Atropos 1.x. */
  isSealed: boolean;
  keysRemoved: boolean;
  /** Where its link leads, if Obsidian has pointed it away from the archive. */
  linkedTo?: string;
  added?: Additions;
  /** The properties that a person or a program gave to it. */
  properties?: StubProperty[];
  /** Its own properties that a tool has given another key. */
  renamed?: StubProperty[];
  comments?: string[];
}

export const STUB_KEYS = [...OWN_KEYS, 'alias', 'aliases'];

/**
 * Reads a stub of this program or of Atropos 1.x. Undefined for any other note. Where the note `wasStub`,
 * its parts count wherever they stand, which in another note would only be a quotation.
 */
export function readStub(text: string, topProperties: Properties, wasStub = false): FoundStub | undefined {
  const start = bodyStart(text);
  if (!wasStub && !hasStubKeys(topProperties) && !/^\s*> ?\[!fossil\]/.test(text.slice(start, start + 40)))
    return undefined;
  const { blocks, body } = splitStub(text);
  const properties = blocks.reduce<Properties>((all, block) => ({ ...all, ...readProperties(block) }), {});
  const first = (key: string): string | undefined => scalarsOf(properties[key])[0];
  const { hasTitle, link, isSealed, sentence, isExcerpt, added, ...callout } = readCallout(
    body,
    first('original_path'),
  );
  const linked = link && (isMarkdown(link) ? link : `${link}.md`);
  const original = first('original_path') ?? (hasTitle && linked && isArchived(linked) ? linked : undefined);
  if (original === undefined || !(hasStubKeys(properties) || hasTitle)) return undefined;

  const day = first('fossilized_at')?.slice(0, 10) ?? callout.day ?? '';
  const entries = blocks.flatMap(propertiesIn);
  const renamed = renamedKeys(entries, {
    status: 'fossilized',
    decay_level: '3',
    fossilized_at: day,
    original_path: original,
  });
  const foreign = entries.filter((entry) => !renamed.has(entry)).flatMap((entry) => foreignPart(entry, isSealed));
  const comments = blocks.flatMap((block) => commentsIn(yamlOf(block)));
  return {
    original: tidyPath(original),
    day,
    aliases: blocks.flatMap((block) => aliasesOf(readProperties(block))),
    sentence,
    isExcerpt,
    type: first('fossil_type'),
    topics: scalarsOf(properties.fossil_topics),
    isSealed,
    keysRemoved: first('decay_level') !== '3' && ![...renamed.values()].includes('decay_level'),
    linkedTo: linked && !isArchived(linked) ? linked : undefined,
    added: added.above + added.within + added.below === '' ? undefined : added,
    properties: foreign.length > 0 ? foreign : undefined,
    renamed: renamed.size > 0 ? [...renamed.keys()] : undefined,
    comments: comments.length > 0 ? comments : undefined,
  };
}

function hasStubKeys({ original_path: original, status, decay_level: level }: Properties): boolean {
  return scalarsOf(original).length > 0 && (scalarsOf(status)[0] === 'fossilized' || scalarsOf(level)[0] === '3');
}

/**
 * The properties that stand in for missing ones of the stub's own, each with the key that it had. One is known by a key
 * that differs only in spelling, or by the value that Atropos wrote. Many a property may hold a 3 or a day, so those
 * must also share a word with the old key, or stand where it stood.
 */
function renamedKeys(entries: readonly StubProperty[], written: Record<string, string>): Map<StubProperty, string> {
  const renamed = new Map<StubProperty, string>();
  const lettersOf = (key: string): string => wordsIn(key).join('').toLowerCase();
  const status = entries.findIndex(({ value }) => value === 'fossilized');
  const places: Record<string, number> = { decay_level: status - 1, fossilized_at: status + 1 };
  for (const own of ['status', ...OWN_KEYS]) {
    if (entries.some(({ key }) => key.toLowerCase() === own)) continue;
    const isPlausible = (key: string, index: number): boolean =>
      !(own in places) || (status >= 0 && index === places[own]) || /decay|level|fossil/i.test(key);
    const entry = entries.find(
      ({ key, value }, index) =>
        !STUB_KEYS.includes(key.toLowerCase()) &&
        (lettersOf(key) === lettersOf(own) || (value === written[own] && isPlausible(key, index))),
    );
    if (entry) renamed.set(entry, own);
  }
  return renamed;
}

/** What is not Atropos's in one of a stub's properties. */
function foreignPart({ key, text, value }: StubProperty, isSealed: boolean): StubProperty[] {
  const name = key.toLowerCase();
  // Atropos 1.x made each of its stubs immune.
  if (STUB_KEYS.includes(name) || (!isSealed && name === IMMUNE_KEY)) return [];
  const statuses = name === 'status' ? scalarsOf(value) : [];
  const others = statuses.filter((status) => status.toLowerCase() !== 'fossilized');
  if (name === 'status' && !others.some(Boolean)) return [];
  if (others.length === statuses.length) return [{ key, value, text: text.replace(/^#.*\n/gm, '').trimEnd() }];
  return [{ key, value: others, text: `${key}: [${others.map(yamlScalar).join(', ')}]` }];
}
