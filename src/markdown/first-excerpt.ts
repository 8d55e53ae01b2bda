import { firstSentence, readsAsSentence } from './excerpt';
import { plainLines, type PlainLine } from './plain-text';

/** The excerpt that 2.0.0 wrote into a stub. Its ledger has no record of that, so it is told from typed words by making it again. */
export function formatOneExcerpt(note: string): string {
  const lines = [...plainLines(note.slice(0, 50_000))];
  const isProse = ({ text, heading }: PlainLine): boolean => !heading && readsAsSentence(text);
  const choices = [
    (line: PlainLine): boolean => !line.item && isProse(line),
    isProse,
    (line: PlainLine): boolean => !line.heading,
  ];
  const first = choices.map((choice) => lines.findIndex(choice)).find((index) => index >= 0) ?? 0;
  return firstSentence(lines.slice(first), () => true) || '(no text)';
}
