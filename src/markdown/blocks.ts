/** What one line of a body is. `start` is where its content begins, past quote and list markers. */
export interface Line {
  kind: 'blank' | 'code' | 'html' | 'heading' | 'text';
  start: number;
  end: number;
  quoted: boolean;
  item: boolean;
}

interface Fence {
  marker: string;
  quotes: number;
  indent: number;
}

const LIST_MARKER = /(?:[-+*]|\d{1,9}[.)])(?:[ \t]|$)/my;
const FENCE = /`{3,}(?!`)(?=[^`\r\n]*$)|~{3,}/my;
const HEADING = /#{1,6}(?:[ \t]|$)/my;
const HTML_BLOCK =
  /<\/?(?:article|aside|blockquote|center|details|div|dl|figure|footer|form|h[1-6]|header|iframe|li|nav|ol|p|section|summary|table|tbody|td|th|thead|tr|ul)(?:[\s>]|\/>)/iy;

/** What a sticky pattern matches at this very offset. */
export function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}

/** Tells code from prose, one line after another, following quotes and lists as far as that takes. */
export class BlockReader {
  private fence?: Fence;
  private previous: Line['kind'] = 'blank';
  private quotes = 0;
  /** The content column of each open list item. */
  private items: number[] = [];

  constructor(private readonly text: string) {}

  read(start: number, end: number): Line {
    const line = this.classify(start, end);
    this.previous = line.kind;
    return line;
  }

  private classify(lineStart: number, end: number): Line {
    const { text } = this;
    const { at, column, quotes } = this.skipPrefix(lineStart, end, this.fence?.quotes ?? Infinity);
    const line: Line = { kind: 'code', start: at, end, quoted: quotes > 0, item: false };
    if (this.fence && quotes === this.fence.quotes) {
      const closer = matchAt(FENCE, text, at);
      const closes = closer?.startsWith(this.fence.marker) && text.slice(at + closer.length, end).trim() === '';
      if (closes && column < this.fence.indent + 4) this.fence = undefined;
      return line;
    }
    this.fence = undefined;
    if (quotes > this.quotes) this.previous = 'blank';
    if (at >= end) {
      this.quotes = quotes;
      return { ...line, kind: 'blank' };
    }
    if (this.previous === 'html') return { ...line, kind: 'html' };

    const continues = this.previous === 'text' && matchAt(LIST_MARKER, text, at) === undefined;
    if (!continues) while (column < (this.items.at(-1) ?? 0)) this.items.pop();
    this.quotes = quotes;
    if (column >= (this.items.at(-1) ?? 0) + 4 && this.previous !== 'text') return line;

    const indent = this.openItems(line, column);
    const marker = matchAt(FENCE, text, line.start);
    if (marker) this.fence = { marker, quotes: this.quotes, indent: line.item ? indent : column };
    else if (matchAt(HEADING, text, line.start)) line.kind = 'heading';
    else line.kind = matchAt(HTML_BLOCK, text, line.start) ? 'html' : 'text';
    return line;
  }

  /** Moves the line's start past list markers and quotes within them, and gives its column. */
  private openItems(line: Line, firstColumn: number): number {
    let column = firstColumn;
    for (let marker; (marker = matchAt(LIST_MARKER, this.text, line.start));) {
      column += marker.length;
      this.items.push(column);
      const inner = this.skipPrefix(line.start + marker.length, line.end, Infinity);
      line.item = true;
      line.start = inner.at;
      this.quotes += inner.quotes;
    }
    return column;
  }

  /** The column counts from the last quote marker. */
  private skipPrefix(from: number, end: number, mostQuotes: number): { at: number; column: number; quotes: number } {
    let column = 0;
    let quotes = 0;
    let at = from;
    for (; at < end; at++) {
      const char = this.text[at];
      if (char === ' ') column++;
      else if (char === '\t') column += 4 - (column % 4);
      else if (char === '>' && quotes < mostQuotes && (this.fence || column < (this.items.at(-1) ?? 0) + 4)) {
        quotes++;
        column = 0;
        if (this.text[at + 1] === ' ') at++;
      } else break;
    }
    return { at, column, quotes };
  }
}
