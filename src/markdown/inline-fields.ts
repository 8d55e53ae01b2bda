import { firstWhere } from '../base/bisect';
import type { Span, Scan } from './scan';

/** Dataview's `key:: value`, which takes a whole line or stands in brackets within one. */
export interface InlineField extends Span {
  key: string;
  value: string;
}

const BRACKETED_KEY = /([[(])([^[\]()\n]{1,60})$/;
const LINE_KEY =
  /^(?:\[.\] )?[*_~]*([\p{L}\p{N}\p{Extended_Pictographic}][\p{L}\p{N}\p{M}\p{Extended_Pictographic} _/-]{0,60}?)[*_~]*$/u;
const MAX_VALUE = 5000;

export function inlineFields(text: string, { lines }: Scan): InlineField[] {
  const fields: InlineField[] = [];
  for (let at = 0; (at = text.indexOf('::', at)) >= 0; at += 2) {
    const line = lines[firstWhere(lines, ({ end }) => end > at)];
    if (!line || line.start > at) continue;
    const before = text.slice(Math.max(line.start, at - 80), at);
    const [, opener, bracketed] = BRACKETED_KEY.exec(before) ?? [];
    const key = bracketed ?? (at - line.start <= 80 ? LINE_KEY.exec(before)?.[1] : undefined);
    const end = opener ? closerOf(text, at, line.end, opener) : line.end;
    if (key === undefined) continue;
    fields.push({ key: key.trim(), value: text.slice(at + 2, Math.min(end, at + MAX_VALUE)).trim(), start: at, end });
    at = Math.max(at, end - 2);
  }
  return fields;
}

function closerOf(text: string, from: number, lineEnd: number, opener: string): number {
  const closer = opener === '[' ? ']' : ')';
  let depth = 1;
  for (let at = from; at < lineEnd; at++)
    if ((depth += text[at] === opener ? 1 : text[at] === closer ? -1 : 0) === 0) return at;
  return lineEnd;
}
