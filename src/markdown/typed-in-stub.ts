import { diffArrays } from 'diff';
import { fold } from '../base/words';
import { scalarsOf, bodyStart } from './frontmatter';
import type { FoundStub } from './read-stub';
import { lettersKey, shortKey } from './sentences';

const WORD = /[\u2E80-\u9FFF\uAC00-\uD7AF]|[\p{L}\p{M}\p{N}]+|\p{Extended_Pictographic}/gu;
/** Enough to tell the words of one sentence apart, and too little to read them from the ledger. */
const MARK_LENGTH = 2;

/** What is known of a stub as Atropos wrote it. */
export interface Provenance {
  /** Each sentence that it may have had, as `wordMarks` gives it. */
  sentences: readonly string[];
  /** What a heading may repeat. */
  names: readonly string[];
  /** The keys of the properties that it took over from its note. */
  copied?: string;
  /** The original, if it was edited. A word that was replaced in both is not lost with the stub. */
  edited?: string;
}

export function wordMarks(sentence: string): string {
  return (sentence.match(WORD) ?? []).map(markOf).join('');
}

/** The words that a person wrote into a stub's body. Markup, punctuation and a heading that repeats the name are none. */
export function typedIn({ added, aliases, properties = [] }: FoundStub, provenance: Provenance): string {
  if (!added) return '';
  const titles = properties.flatMap(({ key, value }) => (key.toLowerCase() === 'title' ? scalarsOf(value) : []));
  const names = new Set([...provenance.names, ...aliases, ...titles].map(lettersOf));
  const isTitle = (line: string): boolean => /^#{1,6} /.test(line) && names.has(lettersOf(line));
  const readings = added.hasSentence
    ? provenance.sentences.map((marks) => beside(added.within, marks, provenance.edited))
    : [];
  const within = readings.reduce((least, reading) => (reading.length < least.length ? reading : least), added.within);
  return [added.above, within, added.below]
    .map((part) =>
      part
        .split('\n')
        .filter((line) => !isTitle(line))
        .join('\n')
        .replace(/^\s*\n/, '')
        .trimEnd(),
    )
    .filter((part) => lettersOf(part) !== '')
    .join('\n\n');
}

/** The passages that are no part of the sentence. All of it, where the sentence was typed over. */
function beside(text: string, marks: string, edited: string | undefined): string {
  const said = marks.match(new RegExp(`.{${MARK_LENGTH}}`, 'g')) ?? [];
  const words = [...text.matchAll(WORD)];
  const parts = diffArrays(
    said,
    words.map(([word]) => markOf(word)),
  );
  const shared = parts.reduce((sum, { added, removed, count }) => sum + (added || removed ? 0 : count), 0);
  if (shared === words.length) return '';
  if (2 * shared < said.length || shared === 0) return text;

  const runs: Array<{ from: number; to: number; replaces: boolean }> = [];
  let next = 0;
  parts.forEach(({ added, removed, count }, index) => {
    const last = runs.at(-1);
    // One shared word between typed ones, such as "the", was typed too.
    if (added && last && next - last.to <= 1) last.to = next + count;
    else if (added) runs.push({ from: next, to: next + count, replaces: parts[index - 1]?.removed === true });
    if (!removed) next += count;
  });
  return runs
    .flatMap(({ from, to, replaces }) => {
      const before = words[from - 1];
      const passage = text.slice(before ? before.index + before[0].length : 0, words[to]?.index);
      const typed = (before ? passage.replace(/^[.,;:!?…)"”’]*\s*/, '') : passage).trimEnd();
      return replaces && edited !== undefined && lettersOf(edited).includes(lettersOf(typed)) ? [] : [typed];
    })
    .join('\n');
}

function markOf(word: string): string {
  return shortKey(word.toLowerCase()).slice(0, MARK_LENGTH);
}

function lettersOf(text: string): string {
  return fold((text.match(WORD) ?? []).join(''));
}

/** A key for a note's body that leaves out what linters and renames change: markup, punctuation and the paths of links. */
export function wordingOf(text: string): string {
  const body = text.slice(bodyStart(text)).replace(/^# .*\.fossil\s*$/m, '');
  return lettersKey(body.replace(/\[\[[^[\]\n]*\]\]|\[[^[\]\n]*\]\((?:<[^<>\n]*>|[^\s():]*)\)/g, 'link'));
}
