import { isWorthSaving, type JsonCache } from '../../base/cache';
import { digest } from '../../base/digest';
import { troubleOf } from '../../base/file-errors';
import type { FileInfo } from '../../base/file-info';
import { inBatches } from '../../base/group';
import { MAX_NOTE_BYTES, readFacts, unreadable, type Facts } from '../../decay/observe/facts';
import type { Original } from '../../decay/observe/survey';
import type { Policy } from '../../decay/policy/policy';
import type { History } from '../../ledger/history';
import { decode, encode, lineEndsFor, withLineEnds } from '../../markdown/encoding';
import { formatOneExcerpt } from '../../markdown/first-excerpt';
import { FOSSILIZED } from '../../markdown/levels';
import { shortKey } from '../../markdown/sentences';
import { wordingOf, wordMarks } from '../../markdown/typed-in-stub';
import { CacheFile } from '../host/cache-file';
import type { Host } from '../host/host';

const ENTRIES_PER_PART = 200;
/**
 * With up to this many changed notes the cache is not written, because reading them again at the next start is
 * faster.
 */
const MOST_UNSAVED = 10;
/**
 * Added to an original's path to make the key of the facts of its stub, where that is set aside. No real path ends in
 * it.
 */
const ASIDE = '//stub';

type Entry = [path: string, key: string, facts: Facts];

/** The facts of each file, kept for as long as the file and its recorded cuts stay the same. */
export class NoteIndex {
  private readonly entries = new Map<string, Entry>();
  private readonly cache: JsonCache;
  private isLoaded = false;
  /** The paths whose entries have changed since the cache file was written. */
  private readonly unsaved = new Set<string>();
  /**
   * How many entries the cache file has, obsolete ones included. It is Infinity if the file is missing or damaged, so
   * that it is written anew.
   */
  private stored = 0;

  constructor(private readonly host: Host) {
    this.cache = new CacheFile(host, 'index');
  }

  cached(file: FileInfo, history: History | undefined, policy: Policy): Facts | undefined {
    const entry = this.entries.get(file.path);
    return entry?.[1] === keyOf(file, history, policy) ? entry[2] : undefined;
  }

  async factsOf(file: FileInfo, history: History | undefined, policy: Policy, isOriginal = false): Promise<Facts> {
    const known = this.cached(file, history, policy);
    if (known) return known;
    if (file.size > MAX_NOTE_BYTES) return unreadable({ code: 'skip.too-large' });
    let bytes: Uint8Array | undefined;
    try {
      bytes = await this.host.vault.read(file.path);
    } catch (error) {
      return unreadable({ code: 'skip.unreadable', cause: troubleOf(error) });
    }
    if (!bytes) return unreadable({ code: 'skip.just-moved' });
    const facts = readFacts(
      bytes,
      { history, device: this.host.device, mtime: file.mtime },
      policy.ignoredProperties,
      !isOriginal && history?.level?.to === FOSSILIZED,
    );
    this.put(file, history, policy, facts);

    return facts;
  }

  put(file: FileInfo, history: History | undefined, policy: Policy, facts: Facts): void {
    this.entries.set(file.path, [file.path, keyOf(file, history, policy), facts]);
    this.unsaved.add(file.path);
  }

  /** The facts of a stub that was set aside. They are kept for as long as its original is there. */
  factsOfAside(original: string, stub: string, policy: Policy): Facts {
    const aside = { path: original + ASIDE, size: 0, mtime: 0, stamp: shortKey(stub) };
    const known = this.cached(aside, undefined, policy);
    const facts = known ?? readFacts(encode(stub), { device: '', mtime: 0 }, policy.ignoredProperties, true);
    if (!known) this.put(aside, undefined, policy, facts);
    return facts;
  }

  /**
   * Adds `archived` to an original's facts. That takes reading the file again, so it is done only when the original
   * or its stub was changed.
   */
  async describeArchived({ file, facts, record }: Original, policy: Policy): Promise<void> {
    const bytes =
      facts.archived || facts.problem ? undefined : await this.host.vault.read(file.path).catch(() => undefined);
    if (!bytes || digest(bytes) !== facts.hash) return;
    const lineEnds = lineEndsFor(bytes, record?.hash);
    if (lineEnds) {
      const archived = readFacts(withLineEnds(bytes, lineEnds), { device: '', mtime: 0 }, policy.ignoredProperties);
      Object.assign(facts, archived, { hash: facts.hash, lineEnds });
    }
    const { text } = decode(bytes);
    facts.archived = { wording: wordingOf(text), said: wordMarks(formatOneExcerpt(text)) };
    this.unsaved.add(file.path);
  }

  keepOnly(files: ReadonlyMap<string, FileInfo>): void {
    for (const path of this.entries.keys())
      if (!files.has(path.endsWith(ASIDE) ? path.slice(0, -ASIDE.length) : path)) this.entries.delete(path);
  }

  /**
   * Reads the cache file, once. A file that it has no entry for is read from the vault when its facts are asked for.
   */
  async load(): Promise<void> {
    if (this.isLoaded) return;
    this.isLoaded = true;
    const { parts, isWhole } = await this.cache.read();
    for (const part of parts) {
      const entries = part() as Entry[];
      for (const entry of entries) if (!this.unsaved.has(entry[0])) this.entries.set(entry[0], entry);
      this.stored += entries.length;
      await this.host.pause();
    }
    if (!isWhole) this.stored = Infinity;
  }

  /** Appends the changed entries to the cache file, or writes it anew once a fifth of it is obsolete. */
  async save(): Promise<void> {
    if (!this.isLoaded || !isWorthSaving(this.unsaved.size, this.entries.size, MOST_UNSAVED)) return;
    const isAnew = this.stored + this.unsaved.size > this.entries.size * 1.25;
    const entries = [...this.entries.values()].filter(([path]) => isAnew || this.unsaved.has(path));
    this.stored = (isAnew ? 0 : this.stored) + entries.length;
    this.unsaved.clear();
    await this.cache[isAnew ? 'replace' : 'append'](inBatches(entries, ENTRIES_PER_PART));
  }
}

/**
 * Changes whenever a file's facts might: with the file, its recorded cuts, what the ledger says of its level, and the
 * ignored properties.
 */
function keyOf(file: FileInfo, history: History | undefined, policy: Policy): string {
  const sets = history?.cutSets.key ?? '';
  return `${file.stamp}/${sets}/${history?.level?.emptyBlock ? 'e' : ''}${history?.level?.to === FOSSILIZED ? 's' : ''}/${policy.basis ?? ''}`;
}
