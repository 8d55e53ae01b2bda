import { fold } from '../../base/words';
import { obstacleAt, type Skip } from '../../decay/observe/skip';
import { decode, sameBytes } from '../../markdown/encoding';
import { TextError } from '../../markdown/errors';
import { readProperties, scalarsOf } from '../../markdown/frontmatter';
import { MARK_KEYS } from '../../markdown/marks';
import { markOf, wordsIn } from '../../markdown/words';
import type { Step } from './journal';
import { accountOfStub, type WrittenStub } from './own-words';

/** How many of the words that would have gone a reason quotes. */
const QUOTED_WORDS = 8;

/** What may be missing after a write, beside the decay keys. */
export interface Excused {
  /**
   * Passages whose words may go, in whole words: links that are severed, restored or repointed, properties that are
   * reported, and what the caller was expressly asked to replace.
   */
  passages: readonly string[];
  /** Set if the file is a stub. What Atropos wrote into it may go. */
  stub?: WrittenStub;
}

/** A step that has yet to pass the check. What it adds to a step stays out of the journal. */
export interface ProposedStep extends Step {
  excused: Excused;
  /** For a fossil that comes back: the bytes of its original, and its stub if that is only in the ledger. */
  fossil?: { original: Uint8Array; asideStub?: string };
}

/** The texts on both sides of a change. */
export interface Exchange {
  /** The file that is overwritten or removed. */
  before: string;
  /** The original that goes with it, if that file is a stub. */
  original?: string;
  /** The texts that are there afterwards. */
  left: readonly string[];
  excused: Excused;
}

/** Why a step may not be written, if it would drop a word that is not excused. */
export function refusalOf({ path, before, after, archive, fossil, excused }: ProposedStep): Skip | undefined {
  const left = archive ? [archive.bytes, after] : [after];
  if (!fossil && (!before || left.some((bytes) => sameBytes(bytes, before)))) return undefined;
  const dropped = droppedWords({
    before: before ? textOf(before) : (fossil?.asideStub ?? ''),
    original: fossil && textOf(fossil.original),
    left: left.map(textOf),
    excused,
  });
  if (dropped.length === 0) return undefined;
  const words = dropped.slice(0, QUOTED_WORDS).join(' ');
  return obstacleAt(path, { code: excused.stub ? 'proof.stub-words-dropped' : 'proof.words-dropped', words });
}

/**
 * The words that a change would take out of the vault without an excuse, in the order in which they stand. Each word
 * must be left as many times as it was there, in any case. Only the texts are compared, and no guess is asked.
 */
export function droppedWords({ before, original = '', left, excused }: Exchange): string[] {
  const stub = excused.stub && unlessUnreadable(() => accountOfStub(before, excused.stub as WrittenStub, original));
  const lines = new Tally(left.flatMap(linesOf));
  const changed = [original, stub?.rest ?? before].flatMap(linesOf).filter((line) => !lines.take(line));
  if (changed.length === 0) return [];

  const keys = (stub ? [original] : [before, original]).flatMap(
    (text) => unlessUnreadable(() => decayKeysIn(text)) ?? [],
  );
  const words = new Tally(
    [...lines.remaining(), ...excused.passages, ...keys, ...(stub?.own ?? [])].flatMap(wordsIn).map(fold),
  );
  const dropped = changed.flatMap(wordsIn).filter((word) => !words.take(fold(word)));
  if (!stub) return dropped;
  const readings = stub.sentences.map((sentence) => {
    const marks = new Tally(sentence);
    return dropped.filter((word) => !marks.take(markOf(word)) && !stub.replacedInBoth.has(fold(word)));
  });
  return readings.reduce((least, reading) => (reading.length < least.length ? reading : least), dropped);
}

/** A file's text. One that is in no known encoding is read as UTF-8, so that its words still count. */
export function textOf(bytes: Uint8Array): string {
  return unlessUnreadable(() => decode(bytes).text) ?? new TextDecoder().decode(bytes);
}

function linesOf(text: string): string[] {
  return text.split(/[\r\n]+/).filter(Boolean);
}

function decayKeysIn(text: string): string[] {
  const properties = readProperties(text);
  return MARK_KEYS.flatMap((key) => (key in properties ? [key, ...scalarsOf(properties[key])] : []));
}

/** What cannot be read excuses nothing. */
function unlessUnreadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof TextError) return undefined;
    throw error;
  }
}

/** Strings, each of which can be taken as many times as it was given. */
class Tally {
  private readonly counts = new Map<string, number>();

  constructor(items: readonly string[]) {
    for (const item of items) this.counts.set(item, (this.counts.get(item) ?? 0) + 1);
  }

  take(item: string): boolean {
    const count = this.counts.get(item) ?? 0;
    if (count > 0) this.counts.set(item, count - 1);
    return count > 0;
  }

  remaining(): string[] {
    return [...this.counts].flatMap(([item, count]) => (count === 0 ? [] : Array<string>(count).fill(item)));
  }
}
