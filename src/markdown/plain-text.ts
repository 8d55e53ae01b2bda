import { shownWords } from './link';
import { scanBody, type Span } from './scan';

const MAX_SENTENCE = 240;
const NOT_PROSE = /^(?:\||\[!|[-=*_ ]+$|[\w -]+::|\[\^?[^\]]*\]:)/;
const ANY_LINK = /\[\[[^[\]]*\]\]|\[(?:[^[\]]|\[[^[\]]*\]){0,400}\]\([^()]*\)|<a\s.*?<\/a>|<[^<>]*>/g;

/** A line of a note as a reader sees it. */
export interface PlainLine {
  text: string;
  heading: number;
  item: boolean;
  /** It has no words but those of links, as a row of badges has. */
  isLinks: boolean;
  /** It carries on the paragraph of the line before. */
  continues: boolean;
}

interface Replaced extends Span {
  words: string;
}

/** The note's readable lines: no frontmatter, code blocks, comments, embeds or markup. Each is made when asked for. */
export function* plainLines(
  note: string,
  hidden: readonly Span[] = [],
  scan = scanBody(note),
): Generator<PlainLine, undefined> {
  const { lines, links, opaque } = scan;
  const replaced: Replaced[] = [
    ...hidden.map(({ start, end }) => ({ start, end, words: '' })),
    ...links.map((link) => ({
      start: link.at,
      end: link.at + link.source.length,
      words: link.embed ? '' : shownWords(link),
    })),
    ...opaque.map(({ start, end }) => ({ start, end, words: shownOf(note, start, end) })),
  ].sort((a, b) => a.start - b.start);

  let next = 0;
  let done = 0;
  for (let index = 0, line; (line = lines[index]); index++) {
    const from = Math.max(line.start, done);
    let written = '';
    let copied = from;
    for (let span; (span = replaced[next]) && span.start < line.end; next++) {
      if (span.start >= Math.max(from, done)) {
        written += note.slice(copied, span.start) + span.words;
        copied = span.end;
      }
      done = Math.max(done, span.end);
    }
    written = (written + note.slice(copied, line.end)).trim();
    const text = written === '' || NOT_PROSE.test(written) ? '' : stripMarkup(written);
    if (!text) continue;
    const previous = lines[index - 1];
    const isNext = previous?.kind === 'text' && line.start - previous.end <= (note[previous.end] === '\r' ? 2 : 1);
    const heading = line.kind === 'heading' ? note.slice(line.start, line.start + 7).search(/[^#]|$/) : 0;
    const isLinks = !/\p{L}{2}/u.test(note.slice(from, line.end).replace(ANY_LINK, ''));
    yield { text, heading, isLinks, item: line.item, continues: isNext && !heading && !line.item };
  }
}

/** Inline code is a part of the sentence, unless it is a Dataview query. */
function shownOf(note: string, start: number, end: number): string {
  if (note[start] === '(') return '()';
  return note[start] === '`' && /^[^`=$]/.test(note.slice(start + 1, end)) ? note.slice(start, end) : '';
}

export function withoutAddresses(text: string): string {
  if (!/<|:\/\/|www\.| {2}/i.test(text)) return text.trim();
  return text
    .replace(/<\/?[a-z!][^<>]*>/gi, ' ')
    .replace(/ ?[(<]?\b(?:[a-z][a-z\d+.-]{0,20}:\/\/|www\.)\S*[^\s.,;:!?]/gi, '')
    .replace(/ {2,}/g, ' ')
    .trim();
}

/** One short line in which no link, embed, tag, HTML or plugin syntax can come alive. */
export function inertLine(text: string): string {
  const line = text
    .slice(0, 4000)
    .replace(/<%[^]*?%>|<\/?[a-z!][^<>]*>/gi, ' ')
    .replace(/!?\[\[(?:[^[\]|]*\|)?([^[\]]*)\]\]|!?\[([^[\]]*)\]\([^()]*\)/g, '$1$2')
    .replace(/\p{Cc}|[^\S ]/gu, ' ')
    .replace(/[`*\\]/g, '')
    .replace(/[[{]/g, '(')
    .replace(/[\]}]/g, ')')
    .replaceAll('<', '‹')
    .replace(/([%=~:_$])\1+/g, '$1')
    .replace(/(^|[^\p{L}\p{N}])[#^]+/gu, '$1')
    .replace(/\$(?!\d)/g, '＄')
    .replace(/\b[a-z][a-z\d+.-]{0,20}:\/\/(?:www\.)?|\bwww\./gi, '')
    .replace(/ {2,}/g, ' ')
    .trim();
  const start = line.length > MAX_SENTENCE ? [...line].slice(0, MAX_SENTENCE).join('') : line;
  return start === line ? line : `${start.replace(/ \S{0,20}$/, '')}…`;
}

function stripMarkup(line: string): string {
  return line
    .replace(/^#{1,6}(?:\s+|$)|^\[.\]\s+|\s\^[\w-]+$|\[\^[^[\]]*\]/g, '')
    .replace(/(!?)\[([^[\]]*)\]\(\)/g, (_whole, image: string, label: string) => (image ? '' : label))
    .replace(/^(?:#[^\s#]+(?:\s+|$))+$/, '')
    .replace(/\*+|==|~~|`|\b_+|_\b/g, '')
    .replace(/\\([^\w\s])/g, '$1')
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim();
}
