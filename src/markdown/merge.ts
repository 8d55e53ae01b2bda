import { diff3Merge } from 'node-diff3';

/** Comparing lines takes quadratic time at worst. */
const MOST_LINES = 10_000;

/** Both sides' changes to a text, or undefined where they touch the same lines. */
export function mergeTexts(base: string, ours: string, theirs: string): string | undefined {
  const [before = [], first = [], second = []] = [base, ours, theirs].map(
    (text): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [],
  );
  if (Math.max(before.length, first.length, second.length) > MOST_LINES) return undefined;
  const regions = diff3Merge(first, before, second);
  return regions.some(({ conflict }) => conflict) ? undefined : regions.flatMap(({ ok = [] }) => ok).join('');
}
