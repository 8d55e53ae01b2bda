import { digest } from '../../base/digest';
import { troubleOf } from '../../base/file-errors';
import type { FileInfo } from '../../base/file-info';
import { MAX_NOTE_BYTES, readFacts, unreadable, type Facts } from '../../decay/observe/facts';
import type { Original } from '../../decay/observe/survey';
import type { Policy } from '../../decay/policy/policy';
import type { History } from '../../ledger/history';
import { encode, lineEndsFor, withLineEnds, decode } from '../../markdown/encoding';
import { formatOneExcerpt } from '../../markdown/first-excerpt';
import { shortKey } from '../../markdown/sentences';
import { wordingOf, wordMarks } from '../../markdown/typed-in-stub';
import type { Host } from '../host/host';
import { LOCAL_FOLDER, storeCache } from '../host/local-folder';

/** Raise it whenever the same file would give other facts. */
const INDEX_VERSION = 3;
const ENTRIES_PER_LINE = 200;
const ASIDE = '//stub';

type Entry = [path: string, key: string, facts: Facts];

/** The facts of each file, kept for as long as the file and its recorded cuts stay the same. */
export class NoteIndex {
  private readonly entries = new Map<string, Entry>();
  private readonly path: string;
  private isLoaded = false;
  /** The paths whose entries the file lacks. */
  private readonly unsaved = new Set<string>();
  /** How many entries the file has, obsolete ones too. Infinity where it is damaged. */
  private stored = 0;

  constructor(private readonly host: Host) {
    this.path = `${LOCAL_FOLDER}/index-${host.device}.jsonl`;
  }

  cached(file: FileInfo, history: History | undefined, policy: Policy): Facts | undefined {
    const entry = this.entries.get(file.path);
    return entry?.[1] === keyOf(file, history, policy) ? entry[2] : undefined;
  }

  async factsOf(file: FileInfo, history: History | undefined, policy: Policy, isOriginal = false): Promise<Facts> {
    const known = this.cached(file, history, policy);
    if (known) return known;
    if (file.size > MAX_NOTE_BYTES) return unreadable('it is over 20 MB; split it into smaller notes');
    let bytes: Uint8Array | undefined;
    try {
      bytes = await this.host.vault.read(file.path);
    } catch (error) {
      return unreadable(`it cannot be read (${troubleOf(error)})`);
    }
    if (!bytes) return unreadable('it was moved or deleted just now');
    const facts = readFacts(
      bytes,
      { history, device: this.host.device, mtime: file.mtime },
      policy.ignoredProperties,
      !isOriginal && history?.level?.to === 3,
    );
    this.put(file, history, policy, facts);
    return facts;
  }

  put(file: FileInfo, history: History | undefined, policy: Policy, facts: Facts): void {
    this.entries.set(file.path, [file.path, keyOf(file, history, policy), facts]);
    this.unsaved.add(file.path);
  }

  /** The facts of a stub that was set aside. They are kept for as long as its original is there. */
  factsOfAside({ file }: Original, stub: string, policy: Policy): Facts {
    const aside = { ...file, path: file.path + ASIDE, stamp: shortKey(stub) };
    const known = this.cached(aside, undefined, policy);
    const facts = known ?? readFacts(encode(stub), { device: '', mtime: 0 }, policy.ignoredProperties, true);
    if (!known) this.put(aside, undefined, policy, facts);
    return facts;
  }

  /** Adds what only an original that was changed, or whose stub was, is asked. */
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

  /** It is only a cache: whatever cannot be read from it is read from the notes. */
  async load(): Promise<void> {
    if (this.isLoaded) return;
    this.isLoaded = true;
    try {
      const bytes = (await this.host.vault.read(this.path)) ?? new Uint8Array();
      const decoder = new TextDecoder();
      for (let start = 0, end; (end = bytes.indexOf(0x0a, start)) >= 0; start = end + 1) {
        const line = JSON.parse(decoder.decode(bytes.subarray(start, end))) as { v: number; entries: Entry[] };
        if (line.v !== INDEX_VERSION) throw new Error('It is of another version');
        for (const entry of line.entries) if (!this.unsaved.has(entry[0])) this.entries.set(entry[0], entry);
        this.stored += line.entries.length;
        await this.host.pause();
      }
      if (bytes.length > 0 && bytes.at(-1) !== 0x0a) this.stored = Infinity;
    } catch {
      this.stored = Infinity;
    }
  }

  /** Appends what has changed, until a fifth of the file is obsolete. */
  async save(): Promise<void> {
    if (this.unsaved.size === 0 || !this.isLoaded) return;
    const { vault, pause } = this.host;
    const isAnew =
      this.stored + this.unsaved.size > this.entries.size * 1.25 ||
      !(await vault.stat(this.path).catch(() => undefined));
    const entries = [...this.entries.values()].filter(([path]) => isAnew || this.unsaved.has(path));
    this.stored = (isAnew ? 0 : this.stored) + entries.length;
    this.unsaved.clear();
    if (isAnew) await storeCache(vault, this.path, new Uint8Array());
    // In parts, so that it is never in memory twice. What a crash or a failure leaves out is read from the notes.
    let part = '';
    for (let at = 0; at < entries.length; at += ENTRIES_PER_LINE) {
      part += `${JSON.stringify({ v: INDEX_VERSION, entries: entries.slice(at, at + ENTRIES_PER_LINE) })}\n`;
      if (part.length > vault.batchBytes || at + ENTRIES_PER_LINE >= entries.length) {
        await vault.append(this.path, part).catch(() => undefined);
        part = '';
      }
      await pause();
    }
  }
}

function keyOf(file: FileInfo, history: History | undefined, policy: Policy): string {
  const sets = history?.cutSets.key ?? '';
  return `${file.stamp}/${sets}/${history?.level?.emptyBlock ? 'e' : ''}${history?.level?.to === 3 ? 's' : ''}/${policy.basis ?? ''}`;
}
