import { firstWhere } from '../base/bisect';
import { withLastAnswer } from '../base/memo';
import type { Cut } from './cut';
import type { Found } from './locate';
import type { Span } from './scan';

const BARE_PIPE = /\\.|\|/g;

/** Whether a link has a pipe that would end a table's cell. */
export function hasBarePipe(link: string): boolean {
  return link.includes('|') && withEscapedPipes(link) !== link;
}

export function isInTable(text: string, at: number): boolean {
  const tables = tablesOf(text);
  return (tables[firstWhere(tables, ({ end }) => end > at)]?.start ?? Infinity) <= at;
}

/** The found cut, with the pipes of its link escaped if its words have come into a table since it was recorded. */
export function fitForTable(text: string, found: Found): Found {
  const { cut, at } = found;
  if (!hasBarePipe(cut.link) || wasInTable(cut) || !isInTable(text, at)) return found;
  return { ...found, cut: { ...cut, link: withEscapedPipes(cut.link) } };
}

/** Cuts from before version 2.2 have no `inTable`, but a cell's border may show in the text around them. */
function wasInTable({ inTable, before = '', after = '' }: Cut): boolean {
  return inTable === true || /(?:^|\s)\|\s[^\n]*$/.test(before) || /^[^\n]*\s\|(?:\s|$)/.test(after);
}

function withEscapedPipes(link: string): string {
  return link.replace(BARE_PIPE, (sign) => (sign === '|' ? '\\|' : sign));
}

/** Each table is the line above a row of dashes, and all the lines with a pipe that follow it. */
const tablesOf = withLastAnswer((text: string): Span[] => {
  const tables: Span[] = [];
  let open: Span | undefined;
  let previous = 0;
  for (const { 0: line, index } of text.matchAll(/^.*(?:\r\n?|\n|$)/gm)) {
    if (!line.includes('|')) open = undefined;
    else if (open) open.end = index + line.length;
    else if (/^[\s>|:-]*$/.test(line) && line.includes('-'))
      tables.push((open = { start: previous, end: index + line.length }));
    previous = index;
  }
  return tables;
});
