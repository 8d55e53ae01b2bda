import { diffLines, diffWordsWithSpace } from 'diff';
import type { ComponentChild, VNode } from 'preact';

const MOST_STEPS = 500;
const MOST_CHARACTERS = 20_000;

/** The changed lines with one line around them. Within a changed line, the changed words are marked. */
export function Diff({ before, after }: { before: string; after: string }): VNode {
  const parts = diffLines(before, after, { maxEditLength: MOST_STEPS }) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  const blocks = parts.map(({ value, added, removed }, index) => {
    if (!added && !removed)
      return <div class="atropos-diff-same">{context(value, index > 0, index < parts.length - 1)}</div>;
    const other = parts[removed ? index + 1 : index - 1];
    const counterpart = other && (removed ? other.added : other.removed) ? other.value : undefined;
    const words = marked(value.slice(0, MOST_CHARACTERS).replace(/\r?\n$/, ''), counterpart?.replace(/\r?\n$/, ''));
    return removed ? <del>{words}</del> : <ins>{words}</ins>;
  });
  return (
    <div class="atropos-text atropos-diff" tabIndex={0}>
      {blocks}
    </div>
  );
}

function context(text: string, hasBefore: boolean, hasAfter: boolean): string {
  const lines = text.replace(/\r?\n$/, '').split('\n');
  if (lines.length <= 3) return lines.join('\n');
  return [...(hasBefore ? [lines[0]] : []), '⋯', ...(hasAfter ? [lines.at(-1)] : [])].join('\n');
}

function marked(text: string, counterpart: string | undefined): ComponentChild {
  const words =
    counterpart === undefined ? undefined : diffWordsWithSpace(counterpart, text, { maxEditLength: MOST_STEPS / 10 });
  return (
    words?.filter(({ removed }) => !removed).map(({ value, added }) => (added ? <mark>{value}</mark> : value)) ?? text
  );
}
