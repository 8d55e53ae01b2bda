import { sharedPrefix } from './edit';
import type { Span } from './scan';

const CONTEXT = 40;
/** So many letters around the words tell one place from another, where the line does not end first. */
const ENOUGH = 6;

/**
 * Where some words of a note's source stand in its rendered text, in which each block ends with a line feed.
 * Rendering takes markup away and adds to it, so places are compared by the letters around them.
 */
export function findRendered(
  source: string,
  { from, to }: { from: number; to: number },
  rendered: string,
  taken: readonly Span[] = [],
): Span | undefined {
  const words = source.slice(from, to).replace(/\\(\p{P}|\p{S})|[*`]+|==|~~|\b_+|_+\b/gu, '$1');
  const line = { start: source.lastIndexOf('\n', from) + 1, end: (source + '\n').indexOf('\n', to) };
  const before = backwards(
    `\n${lettersOf(source.slice(line.start, from).replace(/^[\s>]*(?:\d+[.)]\s|[-*+]\s)?(?:\[.\]\s|\[![\w-]+\])?/, ''))}`,
  );
  const after = `${lettersOf(source.slice(to, line.end).replace(/\s\^[\w-]+$/, ''))}\n`.slice(0, CONTEXT);
  let best: (Span & { score: number }) | undefined;
  for (let start = words ? rendered.indexOf(words) : -1; start >= 0; start = rendered.indexOf(words, start + 1)) {
    const end = start + words.length;
    if (taken.some((span) => span.start < end && start < span.end)) continue;
    const left = sharedPrefix(before, backwards(`\n${plain(rendered.slice(Math.max(0, start - 4 * CONTEXT), start))}`));
    const right = sharedPrefix(after, `${plain(rendered.slice(end, end + 4 * CONTEXT))}\n`);
    const endsAlike = before.slice(0, left).includes('\n') && after.slice(0, right).includes('\n');
    if ((endsAlike || left + right >= ENOUGH) && left + right > (best?.score ?? 0))
      best = { start, end, score: left + right };
  }
  return best && { start: best.start, end: best.end };
}

/** The letters that a reader sees of some Markdown. A table's cell is a line of its own. */
function lettersOf(markdown: string): string {
  return plain(
    markdown
      .replace(/!\[\[[^[\]]*\]\]|!\[[^[\]]*\]\([^()]*\)|%%.*?%%|<[^<>]*>|\[\^[^[\]]*\]/g, '')
      .replace(/\[\[[^[\]|]*\||\]\([^()]*\)/g, '')
      .replaceAll('|', '\n'),
  );
}

function plain(text: string): string {
  return text.replace(/[^\p{L}\p{N}\n]/gu, '').replace(/\n+/g, '\n');
}

function backwards(text: string): string {
  return text.slice(-CONTEXT).split('').reverse().join('');
}
