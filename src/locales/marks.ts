/** Stands before and after a marked part. Unicode keeps this code point for a program's own use, so no text has it. */
const EDGE = '\uFDD0';

/** Marks the part of an entry that a view sets apart, as a link or in bold. The view shows the entry with `Marked`. */
export function marked(part: string): string {
  return `${EDGE}${part}${EDGE}`;
}

/** Splits the words of an entry into its plain and its marked parts, in order. */
export function markedParts(text: string): Array<{ words: string; isMarked: boolean }> {
  return text.split(EDGE).map((words, index) => ({ words, isMarked: index % 2 === 1 }));
}
