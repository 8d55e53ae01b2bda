import { memoized } from '../base/memo';
import { applyEdits, type Edit } from './edit';
import { lineEnd } from './encoding';
import { TextError } from './errors';
import { findBlock, readProperties, textStart, type Properties } from './frontmatter';

/** A top-level property with all of its lines, at an offset in the YAML. */
export interface Entry {
  key: string;
  at: number;
  text: string;
}

const keyLineAt = memoized(
  8,
  (indent: string): RegExp =>
    new RegExp(`^${indent}(?:"([^"\\r\\n]*)"|'([^'\\r\\n]*)'|([^\\s#-][^:\\r\\n]*)) ?:`, 'gm'),
);

/**
 * Adds properties as text, so that no other byte changes. Values are YAML scalars.
 * Throws unless the block then reads as before, plus these keys.
 */
export function addKeys(text: string, values: Record<string, string>): Edit[] {
  const lines = Object.entries(values).map(([key, value]) => `${key}: ${value}`);
  if (lines.length === 0) return [];
  const edits = [insertLines(text, lines)];
  const after = propertiesAfter(text, edits);
  const keys = Object.keys(values);
  if (!after || !keys.every((key) => key in after) || !sameBut(keys, readProperties(text), after)) refuse();
  return edits;
}

/** The inverse of `addKeys`. A block that is left empty goes too, unless it was there before. */
export function removeKeys(text: string, keys: readonly string[], keepEmptyBlock = false): Edit[] {
  const block = findBlock(text);
  const before = readProperties(text);
  if (!block || !keys.some((key) => key in before)) return [];
  const yaml = text.slice(block.yamlStart, block.yamlEnd);
  const found = flowStart(yaml) === undefined ? keyLines(yaml, keys) : flowKeys(yaml, keys);
  const isEmptied = found.reduce((sum, { remove }) => sum + remove.length, 0) === yaml.length;
  if (isEmptied && !keepEmptyBlock) {
    // Taking the block away must not turn the start of the body into frontmatter.
    const whole = [{ at: block.start, remove: text.slice(block.start, block.bodyStart), insert: '' }];
    if (!findBlock(applyEdits(text, whole))) return whole;
  }
  const edits = found.map((edit) => ({ ...edit, at: edit.at + block.yamlStart }));
  const after = propertiesAfter(text, edits);
  if (!after || keys.some((key) => key in after) || !sameBut(keys, before, after)) refuse();
  return edits;
}

/** Where new lines of YAML go, unchecked: last in the block, which is created if need be. */
export function insertLines(text: string, lines: readonly string[]): Edit {
  const eol = lineEnd(text);
  const block = findBlock(text);
  if (!block) return { at: textStart(text), remove: '', insert: ['---', ...lines, '---', ''].join(eol) };
  const yaml = text.slice(block.yamlStart, block.yamlEnd);
  const flow = flowStart(yaml);
  if (flow !== undefined) {
    const entries = isJson(yaml) ? lines.map(asJson) : lines;
    const comma = /^\s*\}/.test(yaml.slice(flow)) ? '' : ',';
    // In braces the keys go first, where they need no comma on a line of the user's.
    return {
      at: block.yamlStart + flow,
      remove: '',
      insert: entries.map((entry) => `${eol}  ${entry}`).join(',') + comma,
    };
  }
  // Older versions of Spaced Repetition find their keys only at the end.
  const end = /^(?:\.\.\.[ \t]*$|sr-due:)/m.exec(yaml)?.index ?? yaml.length;
  const indent = indentOf(yaml);
  return { at: block.yamlStart + end, remove: '', insert: lines.map((line) => indent + line + eol).join('') };
}

export function entriesOf(yaml: string): Entry[] {
  const keyLine = keyLineAt(indentOf(yaml));
  const starts: RegExpExecArray[] = [];
  for (let match; (match = keyLine.exec(yaml));) starts.push(match);
  return starts.map((match, index) => ({
    key: (match[1] ?? match[2] ?? match[3] ?? '').trimEnd(),
    at: match.index,
    text: yaml.slice(match.index, starts[index + 1]?.index),
  }));
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function asJson(line: string): string {
  const [, key, value = ''] = /^([\w-]+): (.*)$/.exec(line) ?? [];
  return key === undefined ? line : `"${key}": ${isJson(value) ? value : JSON.stringify(value)}`;
}

function keyLines(yaml: string, keys: readonly string[]): Edit[] {
  return entriesOf(yaml)
    .filter(({ key }) => keys.includes(key))
    .map(({ at, text }) => ({ at, remove: /^[^\r\n]*(?:\r\n?|\n)/.exec(text)?.[0] ?? text, insert: '' }));
}

function flowKeys(yaml: string, keys: readonly string[]): Edit[] {
  return [...yaml.matchAll(/(?:\r\n?|\n) *"?(\w+)"?: [^,}\r\n]*,?/g)]
    .filter((match) => keys.includes(match[1] ?? ''))
    .map((match) => ({ at: match.index, remove: match[0], insert: '' }));
}

function firstContent(yaml: string): RegExpExecArray | null {
  return /^( *)[^\s#]/m.exec(yaml);
}

function indentOf(yaml: string): string {
  return firstContent(yaml)?.[1] ?? '';
}

/** The offset after the opening brace of JSON-style frontmatter. */
function flowStart(yaml: string): number | undefined {
  const first = firstContent(yaml);
  return first?.[0].endsWith('{') ? first.index + first[0].length : undefined;
}

export function propertiesAfter(text: string, edits: Edit[]): Properties | undefined {
  try {
    return readProperties(applyEdits(text, edits));
  } catch {
    return undefined;
  }
}

export function sameBut(keys: readonly string[], a: Properties, b: Properties): boolean {
  const rest = (properties: Properties): string[] => Object.keys(properties).filter((key) => !keys.includes(key));
  const isSame = (key: string): boolean => a[key] === b[key] || JSON.stringify(a[key]) === JSON.stringify(b[key]);
  const [inA, inB] = [rest(a), rest(b)];
  return inA.length === inB.length && inA.every((key, index) => key === inB[index] && isSame(key));
}

function refuse(): never {
  throw new TextError({ code: 'frontmatter.cannot-splice' });
}
