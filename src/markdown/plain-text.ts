import { applyEdits, byOffset, type Edit } from './edit';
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

/** The note's readable lines: no frontmatter, code blocks, comments, embeds or markup. Each is made when asked for. */
export function* plainLines(
  note: string,
  hidden: readonly Span[] = [],
  scan = scanBody(note),
): Generator<PlainLine, undefined> {
  const { lines, links, opaque } = scan;
  const edits: Edit[] = [
    ...hidden.map(({ start, end }) => ({ at: start, remove: note.slice(start, end), insert: '' })),
    ...links.map((link) => ({ at: link.at, remove: link.source, insert: link.embed ? '' : shownWords(link) })),
    ...opaque.map(({ start, end }) => {
      const remove = note.slice(start, end);
      // Inline code is a part of the sentence, unless it is a Dataview query.
      return { at: start, remove, insert: /^`[^`=$]/.test(remove) ? remove : remove.startsWith('(') ? '()' : '' };
    }),
  ].sort(byOffset);

  let next = 0;
  let done = 0;
  for (const [index, line] of lines.entries()) {
    const local: Edit[] = [];
    const from = Math.max(line.start, done);
    for (let edit; (edit = edits[next]) && edit.at < line.end; next++) {
      const end = edit.at + edit.remove.length;
      if (edit.at >= Math.max(from, done))
        local.push({ ...edit, at: edit.at - from, remove: edit.remove.slice(0, line.end - edit.at) });
      done = Math.max(done, end);
    }
    const written = applyEdits(note.slice(from, line.end), local).trim();
    const text = written === '' || NOT_PROSE.test(written) ? '' : stripMarkup(written);
    if (!text) continue;
    const previous = lines[index - 1];
    const isNext = previous?.kind === 'text' && line.start - previous.end <= (note[previous.end] === '\r' ? 2 : 1);
    const heading = line.kind === 'heading' ? note.slice(line.start, line.start + 7).search(/[^#]|$/) : 0;
    const isLinks = !/\p{L}{2}/u.test(note.slice(from, line.end).replace(ANY_LINK, ''));
    yield { text, heading, isLinks, item: line.item, continues: isNext && !heading && !line.item };
  }
}

export function withoutAddresses(text: string): string {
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
    .replace(/[\p{Cc}\p{Zl}\p{Zp}\s]+/gu, ' ')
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
    .replace(/\s+/g, ' ')
    .trim();
}
