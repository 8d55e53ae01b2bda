import type { Inverse } from '../../ledger/events';
import { severAll, type Severing } from '../../markdown/anchor';
import { cutKey, type Cut } from '../../markdown/cut';
import { applyEdits, byOffset, difference, type Edit } from '../../markdown/edit';
import { decode, encode, type Encoding } from '../../markdown/encoding';
import { TextError } from '../../markdown/errors';
import { excerptFor, type Commonplaces } from '../../markdown/excerpt';
import { bodyStart, findBlock, readProperties, scalarsOf } from '../../markdown/frontmatter';
import { repointed, withPath, type Link } from '../../markdown/link';
import { IMMUNE_KEY, mark, readMarks, setImmunity, unmark } from '../../markdown/marks';
import { mergeStub, type Loser } from '../../markdown/merge-stub';
import { propertyLinks } from '../../markdown/property-links';
import { readStub, type FoundStub } from '../../markdown/read-stub';
import { linksAt } from '../../markdown/scan';
import { hasKey } from '../../markdown/sentences';
import { severEdit } from '../../markdown/sever';
import { aliasesOf, copiedKey, writeStub, type Epitaph } from '../../markdown/stub';
import { typedIn, type Provenance } from '../../markdown/typed-in-stub';
import { inWholeWords } from '../../markdown/words';
import { linksOf } from '../observe/describe-text';
import { readOwnText, type OwnText, type Past } from '../observe/own-text';
import type { Write } from './plan';
import { linkGroup } from './plan-undo';
import { propertiesForStub } from './stub-properties';

export interface Material {
  /** The note's file as the plan saw it. */
  bytes?: Uint8Array;

  /** The original, when the note is restored from it. */
  original?: Uint8Array;
  /** The stub of a fossil that has no file. */
  asideStub?: string;
  past: Past;
  ignored: readonly string[];
  stubProperties: readonly string[];
  common: Commonplaces;
  day: string;
  epitaph?: Epitaph;
  provenance?: Provenance;
  isOriginalEdited?: boolean;
}

export interface Rendered {
  bytes: Uint8Array;
  /** The bytes for the archive, when the note is fossilized. */
  original?: Uint8Array;
  /** What the user wrote, as the new file must read back. */
  ownText: string;
  /** The person's text with its links severed, but without the decay keys. */
  severedText: string;
  cuts: Cut[];
  before: OwnText;
  encoding: Encoding;
  emptyBlock: boolean;
  inverse: Inverse;
  /** The properties of a stub or of its original that the restored note does not have. */
  losers: Loser[];
  /** The passages that the write is meant to rewrite, in whole words: its links, and the immunity that it sets. */
  rewritten: string[];
  /** For a new fossil: the sentence of its stub. */
  sentence?: string;
  copied?: string;
  /** For a restored fossil: its stub, and the edit that leads back to the archived text. */
  exhumed?: { stub: string; edit: Edit };
}

/** The bytes that a write leaves. The diff in a preview and the cycle itself both come from here. */
export function render(write: Write, material: Material): Rendered {
  const source = material.original ?? material.bytes;
  if (!source) throw new TextError({ code: 'skip.gone' });
  const before = readOwnText(source, material.past);
  const stubText = material.original && (material.bytes ? decode(material.bytes).text : material.asideStub);
  const stub = stubText ? readStub(stubText, readProperties(stubText), true) : undefined;

  const { relinked = [] } = write;
  const linkAt = linksToRewrite(write, before.text);
  const repoints: Edit[] = [];
  for (const { at, path } of write.restored) {
    const link = linkAt.get(at);
    if (link && path !== undefined) repoints.push({ at, remove: link.source, insert: repointed(link, path) });
  }
  const homeward = relinked.flatMap(({ at, path }): Edit[] => {
    const link = linkAt.get(at);
    return link ? [{ at, remove: link.source, insert: withPath(link, path) }] : [];
  });
  repoints.push(...homeward);
  let severings = shifted(severingsOf(write, before, linkAt), repoints);
  let ownText = applyEdits(before.text, repoints.sort(byOffset));

  const edit = (next: string): void => {
    severings = shifted(severings, [difference(headOf(ownText), headOf(next))]).filter(({ at, remove }) =>
      next.startsWith(remove, at),
    );
    ownText = next;
  };
  // Merging a stub and setting immunity change only the frontmatter and what follows the body, so the links to sever
  // just shift.
  const provenance = {
    sentences: [],
    names: [],
    ...material.provenance,
    edited: material.isOriginalEdited ? ownText : undefined,
  };
  const { steps, losers } = stub
    ? mergeStub(ownText, withoutCopied(stub, material.provenance?.copied), typedIn(stub, provenance))
    : { steps: [], losers: [] };
  steps.forEach(edit);
  const rewritten = [
    ...before.found.map(({ at, source }) => inWholeWords(before.severed, at, source.length)),
    ...[...linkAt.values()].map(({ at, source }) => inWholeWords(before.text, at, source.length)),
    ...repointedOnReturn(ownText, write.inverse?.fossil?.edit),
  ];
  if (write.immune !== undefined) {
    for (const [key, value] of Object.entries(readProperties(ownText)))
      if (key.toLowerCase() === IMMUNE_KEY) rewritten.push(key, ...scalarsOf(value));
    edit(setImmunity(ownText, write.immune));
  }

  const encoding = encodingFor(ownText, before.encoding, stub !== undefined);
  const inverse = inverseOf(write, before);
  const common = { before, losers, rewritten, encoding, inverse, emptyBlock: hasEmptyBlock(ownText) };
  if (write.archiveTo) {
    const earlier = write.inverse?.fossil;
    const archived = earlier ? applyEdits(ownText, [earlier.edit]) : ownText;
    const epitaph = material.epitaph ?? { sentence: excerptFor(archived, material.common), isExcerpt: true };
    const aliases = aliasesOf(readProperties(archived));
    const kept = propertiesForStub(readProperties(archived), material.stubProperties);
    return {
      bytes: encode(
        earlier?.stub ?? writeStub({ original: write.archiveTo.path, day: material.day, aliases, ...epitaph }, kept),
      ),
      copied:
        Object.entries(kept)
          .map(([key, value]) => copiedKey(key, value))
          .join('') || undefined,
      sentence: earlier ? undefined : epitaph.sentence,
      original: encode(archived, encoding),
      ownText: archived,
      severedText: archived,
      cuts: [],
      ...common,
    };
  }

  const severed = severAll(ownText, severings);
  const kept = new Set(write.remembered);
  const remembered = before.lost.filter((cut) => kept.has(cutKey(cut))).map((cut) => ({ ...cut, at: -1 }));
  return {
    bytes: encode(applyEdits(severed.text, marksEdits(severed.text, write, before)), encoding),
    ownText,
    severedText: severed.text,
    cuts: [...severed.cuts, ...remembered],
    exhumed:
      stubText && material.original
        ? { stub: stubText, edit: difference(ownText, textToArchiveAgain(material.original, before, homeward)) }
        : undefined,
    ...common,
  };
}

/** What an undo puts back into the archive. Links keep their new paths, since the old ones may by now mean other notes. */
function textToArchiveAgain(original: Uint8Array, before: OwnText, homeward: Edit[]): string {
  return homeward.length > 0 ? applyEdits(before.text, homeward.sort(byOffset)) : decode(original).text;
}

/**
 * Parses the links that a write rewrites, by their offsets. The plan knows those, so the rest of the note need not be
 * scanned.
 */
function linksToRewrite({ relinked = [], severed, restored }: Write, text: string): Map<number, Link> {
  const offsets = [
    ...relinked,
    ...severed.filter(({ isNew }) => isNew),
    ...restored.filter(({ path }) => path !== undefined),
  ].map(({ at }) => at);
  const start = bodyStart(text);
  const inBody = offsets.filter((at) => at >= start);
  const links = [
    ...(inBody.length < offsets.length ? propertyLinks(text, readProperties(text)) : []),
    ...(inBody.length > 0 ? linksAt(text, inBody) : []),
  ];
  return new Map(links.filter(({ source }) => source !== '').map((link) => [link.at, link]));
}

/** The links that undo gives their archived paths again, when it takes a fossil's return back with this edit. */
function repointedOnReturn(text: string, edit: Edit | undefined): string[] {
  if (!edit) return [];
  return linksOf(text)
    .filter(({ at, source }) => at <= edit.at + edit.remove.length && at + source.length >= edit.at)
    .map(({ source }) => source);
}

/** The edits that sever links in the written note. A link that was severed already keeps the very words that it had. */
function severingsOf(write: Write, before: OwnText, linkAt: Map<number, Link>): Severing[] {
  const staying = new Set(write.severed.filter(({ isNew }) => !isNew).map(({ at }) => at));
  const severings: Severing[] = before.standing
    .filter(({ at }) => staying.has(at) || staying.has(at + 1))
    .map(({ at, remove, insert, cut }) => ({
      at,
      remove,
      insert,
      target: cut.target,
      property: cut.property,
      twin: cut.twin,
    }));
  for (const { at, target, isNew } of write.severed) {
    const link = isNew ? linkAt.get(at) : undefined;
    if (link) severings.push({ target, property: link.property, ...severEdit(before.text, link) });
  }
  return severings.sort(byOffset);
}

/** The severings at their offsets after other edits, which do not overlap them. */
function shifted(severings: Severing[], others: Edit[]): Severing[] {
  if (others.length === 0) return severings;
  const sorted = [...others].sort(byOffset);
  let shift = 0;
  let next = 0;
  return severings.map((severing) => {
    for (let other; (other = sorted[next]) && other.at <= severing.at; next++)
      shift += other.insert.length - other.remove.length;
    return { ...severing, at: severing.at + shift };
  });
}

function headOf(text: string): string {
  return text.slice(0, bodyStart(text));
}

function hasEmptyBlock(text: string): boolean {
  const block = findBlock(text);
  return block !== undefined && block.yamlStart === block.yamlEnd;
}

/**
 * The encoding for a restored note. What was typed into its stub may not fit the original's code page, and the note
 * then becomes UTF-8 so that no word is lost.
 */
function encodingFor(text: string, encoding: Encoding, hasTyped: boolean): Encoding {
  if (encoding !== 'windows-1252' || !hasTyped) return encoding;
  try {
    encode(text, encoding);
    return encoding;
  } catch {
    return 'utf-8';
  }
}

/**
 * The edits that add the decay keys. Keys that stay, or that undo brings back, go where they stood before if they
 * still fit there.
 */
function marksEdits(text: string, write: Write, before: OwnText): Edit[] {
  const marks = write.marks === 'keep' ? before.marks : write.marks;
  if (!marks) return [];
  const asTheyStood = write.marks === 'keep' ? before.remark : write.inverse?.spliced;
  try {
    const marked = asTheyStood ? applyEdits(text, asTheyStood) : text;
    const fits =
      readMarks(readProperties(marked))?.level === marks.level &&
      applyEdits(marked, unmark(marked, hasEmptyBlock(text))) === text;
    if (asTheyStood && fits) return asTheyStood;
  } catch (error) {
    if (!(error instanceof TextError)) throw error;
  }
  return mark(text, marks);
}

function inverseOf(write: Write, before: OwnText): Inverse {
  const distinct = (groups: string[]): string[] | undefined => (groups.length > 0 ? [...new Set(groups)] : undefined);
  const head = bodyStart(before.text);
  const group = ({ at, target }: { at: number; target: string }): string =>
    linkGroup(target, at < head ? 'property' : 'body');
  const marks = write.marks === 'keep' ? undefined : before.marks;
  return {
    marks,
    spliced: marks && before.remark,
    severed: distinct(write.severed.filter(({ isNew }) => isNew).map(group)),
    restored: distinct(write.restored.map(group)),
  };
}

/**
 * Leaves out the stub's properties that it only took over from its note, and that nobody has changed. The original's
 * own values count for those.
 */
function withoutCopied(stub: FoundStub, copied: string | undefined): FoundStub {
  return { ...stub, properties: stub.properties?.filter(({ key, value }) => !hasKey(copied, copiedKey(key, value))) };
}
