import { fold } from '../base/words';
import { isArchived, nameOf, withoutMd } from './paths';
import { CALLOUT, LABEL, LINK_WORDS, linksIn, QUOTE, SEAL, sealedPart, TITLE, type StubLink } from './stub-parts';
import { withMarkupMasked, wordsIn } from './words';

const TITLE_LINE = new RegExp(`^[ >]*${CALLOUT.source} *(?:${TITLE.source})?`, 'i');
const LABEL_FIRST = new RegExp(`^ *${LABEL.source}`);
const OTHER_CALLOUT = /^[ >]*\\?\[!/;
/** Stands where the link to the original was. No text that can be decoded holds this character. */
const LINK_PLACE = '\0';

/** What a stub's body holds beside the title, the link and a sentence that matches its seal. */
export interface Additions {
  above: string;
  /** The lines of the callout, without their quote marks. */
  within: string;
  below: string;
  /** The sentence is among those lines, edited or not, and has yet to be told from typed words. */
  hasSentence: boolean;
  /** The line of `within` at which that sentence begins. */
  sentenceLine?: number;
}

/** A stub's body, parted into what Atropos wrote and the rest. */
export interface Callout {
  hasTitle: boolean;
  day?: string;
  /** The path in its link to the original. */
  link?: string;
  isSealed: boolean;
  sentence: string;
  isExcerpt: boolean;
  added: Additions;
}

/**
 * Finds a stub's own lines: the link to this very original, the title above it, the seal behind it and the sentence
 * between them. Every other line was typed, whatever it resembles. A formatter may have wrapped or joined the lines.
 */
export function readCallout(written: string, original: string | undefined): Callout {
  const link = ownLink(written, original);
  const body = link ? written.slice(0, link.at) + LINK_PLACE + written.slice(link.at + link.source.length) : written;
  const lines = body.split('\n');
  const { title, end, sealAt } = findOwnLines(lines);
  const from = title ?? startOfQuote(lines, end ?? lines.findIndex((line) => /^ {0,3}> ?Excerpt:/.test(line)));
  if (from < 0) {
    const added = { above: '', within: '', below: joined(lines), hasSentence: false };
    return { hasTitle: false, isSealed: false, sentence: '', isExcerpt: true, added };
  }
  const last = Math.max(from, end ?? from, sealAt ?? from);
  let to = last + 1;
  while (QUOTE.test(lines[to] ?? '') && !OTHER_CALLOUT.test(lines[to] ?? '')) to++;

  const typedInLabel = link && link.label !== nameOf(link.path) ? link.label.replace(LINK_WORDS, '') : '';
  const inner = lines.slice(from, to).flatMap((line, offset) => {
    const index = from + offset;
    let rest = line.replace(index === title ? TITLE_LINE : QUOTE, '');
    if (index === sealAt) rest = rest.replace(SEAL, '');
    if (index === end) rest = link ? rest.replace(LINK_PLACE, () => typedInLabel) : rest.replace(LINK_WORDS, '');
    return [title, end, sealAt].includes(index) ? addedWords(rest) : [rest];
  });
  const seal = SEAL.exec(lines[sealAt ?? -1] ?? '')?.[1];
  const isSealed = seal !== undefined || /\.fossil\.md$/.test(original ?? `${withoutMd(link?.path ?? '')}.md`);
  const { within, sentenceLine, ...epitaph } = takeSentence(inner, seal, isSealed);
  // A sync service may have doubled the callout.
  const own = lines
    .slice(from, last + 1)
    .join('\n')
    .replace(LINK_PLACE, () => link?.source ?? '');
  const below = `\n${lines.slice(to).join('\n')}\n`.replaceAll(`\n${own}\n`, '\n');
  return {
    ...epitaph,
    hasTitle: title !== undefined,
    day: TITLE_LINE.exec(lines[title ?? -1] ?? '')?.[1],
    link: link?.path,
    isSealed,
    added: {
      above: joined(lines.slice(0, from)),
      within: sentenceLine === undefined ? joined(within) : within.join('\n'),
      below: joined([below]),
      hasSentence: sentenceLine !== undefined,
      sentenceLine,
    },
  };
}

/** The link that Atropos wrote. The app changes its path when the original is moved, and a linter may change its label. */
function ownLink(body: string, original: string | undefined): StubLink | undefined {
  const links = linksIn(body);
  const leadsThere = ({ path }: StubLink): boolean =>
    original === undefined
      ? isArchived(path)
      : fold(`/${withoutMd(original)}`).endsWith(fold(`/${withoutMd(path).replace(/^(?:\.{0,2}\/)+/, '')}`)) &&
        /_fossilized|\.fossil/.test(path);
  const isInCallout = ({ at }: StubLink): boolean => {
    const line = body.slice(body.lastIndexOf('\n', at) + 1).split('\n', 1)[0] ?? '';
    return QUOTE.test(line) || SEAL.test(line);
  };
  return (
    links.find((link) => link.hasOwnLabel && leadsThere(link)) ??
    links.find((link) => leadsThere(link) && isInCallout(link)) ??
    links.find((link) => link.hasOwnLabel && isInCallout(link))
  );
}

/** The numbers of the lines that hold the title, the link (or what is left of it) and the seal. */
function findOwnLines(lines: readonly string[]): { title?: number; end?: number; sealAt?: number } {
  const numbers = (isWanted: (line: string) => boolean): number[] =>
    lines.flatMap((line, index) => (isWanted(line) ? [index] : []));
  const seals = numbers((line) => SEAL.test(line));
  const isBareLink = (line: string): boolean =>
    QUOTE.test(line) &&
    LINK_WORDS.test(line) &&
    addedWords(line.replace(LINK_WORDS, '').replace(SEAL, '')).length === 0;
  const end = numbers((line) => line.includes(LINK_PLACE))[0] ?? numbers(isBareLink)[0] ?? seals[0];
  const callouts = numbers((line) => TITLE_LINE.test(line));
  const titles = callouts.filter((index) => TITLE_LINE.exec(lines[index] ?? '')?.[1] !== undefined);
  if (end === undefined) return { title: titles[0] ?? callouts.find((index) => LABEL.test(lines[index + 1] ?? '')) };
  // A title that was typed over still heads the callout that the link is in.
  const start = startOfQuote(lines, end);
  const earlierEnd = seals.filter((index) => index < end).at(-1) ?? -1;
  return {
    title:
      titles.filter((index) => index > earlierEnd && index <= end).at(-1) ?? callouts.find((index) => index === start),
    end,
    sealAt: seals.find((index) => index >= end && !callouts.some((other) => other > end && other <= index)),
  };
}

function startOfQuote(lines: readonly string[], index: number): number {
  let start = index;
  while (QUOTE.test(lines[start - 1] ?? '') && !OTHER_CALLOUT.test(lines[start] ?? '')) start--;
  return start;
}

/** What is left of one of the stub's own lines, if it holds a word. Punctuation and markup there are not typing. */
function addedWords(rest: string): string[] {
  return wordsIn(withMarkupMasked(rest)).length > 0 ? [rest.trim()] : [];
}

/** Takes the sentence out of the callout's lines. Atropos 1.x left no seal, so its sentence cannot be told from an edited one. */
function takeSentence(
  lines: readonly string[],
  seal: string | undefined,
  isSealed: boolean,
): { sentence: string; isExcerpt: boolean; within: string[]; sentenceLine?: number } {
  const labelled = lines.flatMap((line, at) => {
    const label = LABEL_FIRST.exec(line);
    if (!label) return [];
    const text = line.slice(label[0].length).trim();
    const sealed = !isSealed ? text : seal === undefined ? undefined : sealedPart(text, seal);
    return [{ at, line, text, sealed, isExcerpt: label[1] === 'Excerpt' }];
  });
  const own =
    labelled.find(({ sealed }) => sealed !== undefined) ?? labelled.find(({ isExcerpt }) => isExcerpt) ?? labelled[0];
  // Without its label, the sentence may still be in the first line.
  if (!own)
    return { sentence: '', isExcerpt: true, within: [...lines], sentenceLine: lines.length > 0 ? 0 : undefined };
  const { at, line, text, sealed, isExcerpt } = own;
  const rest = sealed === undefined ? [text] : addedWords(text.slice(sealed.length));
  return {
    sentence: (sealed ?? text).trim(),
    isExcerpt,
    within: [...lines.slice(0, at), ...rest, ...lines.slice(at + 1).filter((other) => other !== line)],
    sentenceLine: sealed === undefined ? at : undefined,
  };
}

/** Lines as one text, without the blank ones at its start and its end. */
export function joined(lines: readonly string[]): string {
  const all = lines.join('\n').split('\n');
  const filled = all.flatMap((line, index) => (line.trim() === '' ? [] : [index]));
  return filled.length === 0 ? '' : all.slice(filled[0], (filled.at(-1) ?? 0) + 1).join('\n');
}
