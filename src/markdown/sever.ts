import type { Edit } from './edit';
import { isWikilink, shownWords, type Link } from './link';

const NEARBY = 500;
const BLOCK_PREFIX = /^[ \t>]*(?:(?:[-+*]|\d{1,9}[.)])[ \t][ \t>]*)*$/;

export function isSeverable(link: Link): boolean {
  if (link.embed || link.fixed) return false;
  const words = shownWords(link);
  return words !== '' && (link.property === undefined || !/["\\]/.test(words));
}

/** The edit that leaves a link's words as plain text, escaped where they would start new Markdown. */
export function severEdit(text: string, link: Link): Edit {
  const words = shownWords(link);
  if (link.property !== undefined) return { at: link.at, remove: link.source, insert: `"${words}"` };

  const end = link.at + link.source.length;
  const before = lastLine(text.slice(Math.max(0, link.at - NEARBY), link.at));
  const after = /^[^\r\n]*/.exec(text.slice(end, end + NEARBY))?.[0] ?? '';
  // The label of a Markdown link is Markdown already.
  const plain = isWikilink(link) ? escapeInline(words, before + after) : words;
  const edit = { at: link.at, remove: link.source, insert: plain };

  // A sign that the brackets kept harmless, as in `#[[Topic]]`, is escaped as a part of the cut.
  const sign = /(?:(?:^|[\s>])(#)|(?:^|[^\\])([[<]))$/.exec(before);
  const lead = sign?.[1] ?? sign?.[2];
  if (lead) return { at: link.at - 1, remove: lead + link.source, insert: `\\${lead}${plain}` };
  if (!BLOCK_PREFIX.test(before)) return edit;

  if (/^\d+$/.test(plain) && /^[.)](?:\s|$)/.test(after)) {
    return { ...edit, remove: link.source + after.charAt(0), insert: `${plain}\\${after.charAt(0)}` };
  }
  const startsBlock = /^(?:[-+*](?:\s|$)|#{1,6}(?:\s|$)|>|[-=]+\s*$|~~~|```)/.test(plain + after);
  return { ...edit, insert: startsBlock ? `\\${plain}` : plain.replace(/^(\d{1,9})([.)](?:\s|$))/, '$1\\$2') };
}

function lastLine(text: string): string {
  return text.slice(Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1);
}

/** A lone `$`, `*` or `_` starts nothing, so it is left as it was typed. */
function escapeInline(words: string, restOfLine: string): string {
  if (!/[\\`[\]<|#$*_%=~^]/.test(words)) return words;
  const line = words + restOfLine;
  const isPaired = (sign: string): boolean => line.indexOf(sign) !== line.lastIndexOf(sign);
  return words.replace(/\\\||[\\`[\]<|#$*_^]|%%|==|~~/g, (sign: string, at: number) => {
    const previous = words.charAt(at - 1);
    const next = words.charAt(at + 1);
    if (sign === '\\|') return sign;
    if (sign.length === 2) return `\\${sign.charAt(0)}\\${sign.charAt(1)}`;
    if ('#^'.includes(sign) && (/\S/.test(previous) || !/\S/.test(next))) return sign;
    if (sign === '<' && !/[a-z/!%]/i.test(next)) return sign;
    if (sign === '_' && /^[\p{L}\p{N}]{2}$/u.test(previous + next)) return sign;
    return '$*_'.includes(sign) && !isPaired(sign) ? sign : `\\${sign}`;
  });
}
