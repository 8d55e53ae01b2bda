import { isWorthSaving, type JsonCache } from '../base/cache';
import { AtroposError } from '../base/errors';
import { isHeld, troubleOf } from '../base/file-errors';
import type { FileInfo } from '../base/file-info';
import { finish, type Pause } from '../base/slices';
import { encode } from '../markdown/encoding';
import { ARCHIVE } from '../markdown/paths';
import { packCheckpoint, unpackCheckpoint } from './checkpoint';
import type { Origin, LedgerEvent } from './events';
import {
  lengthOf,
  isLedgerFile,
  continues,
  readOn,
  unreadFile,
  extended,
  fileNumber,
  type LedgerFile,
  type Reading,
} from './ledger-file';
import { formatAgain, breaksInChain, byClock, formatLine, parseLine, type LedgerRecord } from './records';
import { LedgerState } from './state';

export const LEDGER_FOLDER = `${ARCHIVE}/_ledger`;

/** A file is closed at this size, so that sync services carry little for each new record. */
const FULL_FILE_BYTES = 512 * 1024;
const LINE_LENGTH = 48 * 1024;
const MOST_UNSAVED_BYTES = 64 * 1024;

export interface LedgerStorage {
  /** A file that `known` answers for need not be looked at. */
  listFolder(path: string, known?: (file: string) => FileInfo | undefined): Promise<FileInfo[]>;
  stat(path: string): Promise<FileInfo | undefined>;
  read(path: string): Promise<Uint8Array | undefined>;
  store(path: string, bytes: Uint8Array): Promise<void>;
  append(path: string, text: string): Promise<void>;
}

const text = new TextDecoder();

/** The records of every device. This device appends to its own files and touches no others. */
export class Ledger {
  state: LedgerState;
  readonly files = new Map<string, LedgerFile>();
  /** Why nothing may be recorded. A second ledger would stand in the way of one that is only misplaced. */
  refusal?: string;
  /** The files that are there and cannot be read just now, each with its error. */
  readonly unreadable = new Map<string, unknown>();
  private readonly held = new Set<string>();
  private readonly parsed = new WeakMap<LedgerFile, LedgerRecord[]>();
  private clock = 0;
  /** Of the last record that the state has heard. */
  private newest?: Origin;
  private isOpen = false;
  /** How many bytes the state has heard since the checkpoint. */
  private unsaved = 0;

  constructor(
    private readonly storage: LedgerStorage,
    readonly device: string,
    private readonly pause: Pause,
    private readonly checkpoint: JsonCache,
  ) {
    this.state = new LedgerState(device);
  }

  /** Reads what has been added. A quick call passes over full files, which only compaction changes. */
  async refresh(isQuick = false): Promise<void> {
    const known = (path: string): FileInfo | undefined => {
      const info = isQuick ? this.files.get(path)?.info : undefined;
      return info && info.size >= FULL_FILE_BYTES ? info : undefined;
    };
    const listed = (await this.storage.listFolder(LEDGER_FOLDER, known)).filter(({ path }) => isLedgerFile(path));
    if (!this.isOpen && listed.length > 0) await this.openCheckpoint();
    this.isOpen = true;
    const isAllThere = [...this.files.keys()].every((path) => listed.some((info) => info.path === path));
    if (!isAllThere || !(await this.catchUp(listed, this.files))) await this.catchUp(listed, new Map());
  }

  /** Keeps the state for the next start, with how far each file was read. */
  async saveCheckpoint(): Promise<void> {
    const { state, clock, newest } = this;
    const files = [...this.files.values()];
    if (!isWorthSaving(this.unsaved, lengthOf(files), MOST_UNSAVED_BYTES)) return;
    this.unsaved = 0;
    await finish(state.load(), this.pause);
    await this.checkpoint.replace(packCheckpoint({ files, clock, newest }, state));
  }

  /** All that the state has heard, which takes reading every file. */
  async records(): Promise<LedgerRecord[]> {
    const records: LedgerRecord[][] = [];
    for (const file of this.files.values())
      if (!this.unreadable.has(file.info.path)) records.push(await this.recordsOf(file));
    return merge(records.flat());
  }

  /** What the files have gained since they were like this. Undefined where one has gained much, or changed in any other way. */
  async eventsSince(earlier: readonly LedgerFile[]): Promise<LedgerEvent[] | undefined> {
    if (this.unreadable.size > 0 || earlier.some(({ info }) => !this.files.has(info.path))) return undefined;
    const events: LedgerEvent[][] = [];
    for (const { info, length, checksum, damaged } of this.files.values()) {
      const before = earlier.find((file) => file.info.path === info.path) ?? unreadFile(info.path);
      if (before.length === length && before.checksum === checksum) continue;
      const bytes =
        length - before.length > MOST_UNSAVED_BYTES
          ? undefined
          : await this.storage.read(info.path).catch(() => undefined);
      if (!bytes || before.isTorn || damaged.length > before.damaged.length || !continues(bytes, before))
        return undefined;
      for (const record of recordsIn(bytes.subarray(before.length))) events.push(record.events);
    }
    return events.flat();
  }

  async recordsOf(file: LedgerFile): Promise<LedgerRecord[]> {
    const known = this.parsed.get(file);
    if (known) return known;
    const { info, length } = file;
    const bytes = await this.storage.read(info.path);
    if (!bytes || !continues(bytes, file))
      throw new AtroposError('failed', `${info.path} was changed just now. Try again.`);
    const { records } = await finish(readOn(unreadFile(info.path), info, bytes.subarray(0, length)), this.pause);
    this.parsed.set(file, records);
    return records;
  }

  async append(events: readonly LedgerEvent[], at: number): Promise<void> {
    if (events.length > 0) this.assertWritable();
    for (let next = 0; next < events.length;) {
      const file = await this.openFile();
      const added: LedgerRecord[] = [];
      const first = next;
      let lines = '';
      while (next < events.length && (lines === '' || file.info.size + lines.length < FULL_FILE_BYTES)) {
        const batch = takeLine(events, next);
        const origin = { device: this.device, clock: this.clock + added.length + 1, at };
        const { line } = formatLine(origin, batch, (added.at(-1) ?? file.last)?.hash ?? '');
        // Read back, because the strings in the events are slices that would keep whole notes in memory.
        added.push(JSON.parse(line) as LedgerRecord);
        next += batch.length;
        lines += line;
        await this.pause();
      }
      try {
        await this.storage.append(file.info.path, lines);
      } catch (error) {
        // The next file takes the records, so that a sync client which keeps this one open stops nothing.
        if (!isHeld(error) || file.info.size === 0) throw error;
        this.held.add(file.info.path);
        next = first;
        continue;
      }
      const info = (await this.storage.stat(file.info.path)) ?? file.info;
      this.files.set(info.path, extended(file, info, encode(lines), added));
      this.unsaved += lines.length;
      for (const record of added) this.apply(record, this.state);
    }
  }

  assertWritable(): void {
    const own = [...this.unreadable].find(([path]) => this.isOwn(path));
    if (own)
      throw new AtroposError('failed', `Nothing was changed, because ${own[0]} cannot be read: ${troubleOf(own[1])}.`);
    if (this.refusal !== undefined) throw new AtroposError('failed', `Nothing was changed: ${this.refusal}.`);
  }

  /** Whether every line of the file is whole and follows from the one before. */
  async isIntact({ info }: LedgerFile): Promise<boolean> {
    return breaksInChain(text.decode(await this.storage.read(info.path))).length === 0;
  }

  /** Replaces the records of this device's own files. */
  async rewrite(files: ReadonlyMap<LedgerFile, readonly LedgerRecord[]>): Promise<void> {
    for (const [{ info }, records] of files) {
      let previous = '';
      const lines = records.map((record) => {
        const { line, hash } = formatAgain(record, previous);
        previous = hash;
        return line;
      });
      await this.storage.store(info.path, encode(lines.join('')));
      await this.pause();
    }
    await this.refresh();
  }

  ownFiles(): LedgerFile[] {
    return [...this.files.values()]
      .filter(({ info }) => this.isOwn(info.path))
      .sort((a, b) => fileNumber(a) - fileNumber(b));
  }

  private isOwn(path: string): boolean {
    return new RegExp(`/${this.device}-\\d{4,}\\.jsonl$`).test(path);
  }

  private async openFile(): Promise<LedgerFile> {
    const last = this.ownFiles().at(-1);
    const mended = last?.isTorn ? await this.mend(last) : last;
    if (mended && mended.info.size < FULL_FILE_BYTES && !this.held.has(mended.info.path)) return mended;
    const path = `${LEDGER_FOLDER}/${this.device}-${String(last ? fileNumber(last) + 1 : 1).padStart(4, '0')}.jsonl`;
    return unreadFile(path);
  }

  /** Ends a last line that is whole, and drops one that is not: the journal still holds its events. */
  private async mend(file: LedgerFile): Promise<LedgerFile> {
    const content = text.decode(await this.storage.read(file.info.path));
    const whole = content.lastIndexOf('\n') + 1;
    const kept = encode('record' in parseLine(content.slice(whole)) ? `${content}\n` : content.slice(0, whole));
    await this.storage.store(file.info.path, kept);
    const { file: mended } = await finish(readOn(unreadFile(file.info.path), file.info, kept), this.pause);
    this.files.set(file.info.path, mended);
    return mended;
  }

  private async openCheckpoint(): Promise<void> {
    const { parts } = await this.checkpoint.read();
    if (parts.length === 0) return;
    const { state, progress } = unpackCheckpoint(this.device, parts);
    for (const file of progress.files) this.files.set(file.info.path, file);
    [this.state, this.clock, this.newest] = [state, progress.clock, progress.newest];
  }

  /**
   * Adds what these files have gained to the state, or with nothing `known` to a new one. Says no, and changes
   * nothing, where a file was rewritten or a record belongs before one that has been heard.
   */
  private async catchUp(listed: readonly FileInfo[], known: ReadonlyMap<string, LedgerFile>): Promise<boolean> {
    const readings: Reading[] = [];
    this.unreadable.clear();
    for (const info of listed) {
      const before = known.get(info.path) ?? unreadFile(info.path);
      if (before.info.stamp === info.stamp) continue;
      const bytes = await this.storage
        .read(info.path)
        .catch((error: unknown) => void this.unreadable.set(info.path, error));
      if (!bytes) continue;
      if (before.isTorn || !continues(bytes, before)) return false;
      readings.push(await finish(readOn(before, info, bytes.subarray(before.length)), this.pause));
    }
    const records = merge(readings.flatMap((reading) => reading.records));
    const isAnew = known !== this.files;
    if (!isAnew && records[0] && this.newest && byClock(records[0], this.newest) <= 0) return false;
    const state = isAnew ? new LedgerState(this.device) : this.state;
    for (const record of records) {
      this.apply(record, state);
      const turn = this.pause();
      if (turn) await turn;
    }
    this.state = state;
    if (isAnew) this.files.clear();
    const before = lengthOf(this.files.values());
    for (const { file } of readings) this.files.set(file.info.path, file);
    this.unsaved += lengthOf(this.files.values()) - before;
    return true;
  }

  private apply({ device, clock, at, events }: LedgerRecord, state: LedgerState): void {
    const origin = { device, clock, at };
    this.clock = Math.max(this.clock, clock);
    this.newest = origin;
    for (const event of events) state.apply(event, origin);
  }
}

/** Every record once, in order. Sync services leave copies of files, which may differ by compaction. */
function merge(records: readonly LedgerRecord[]): LedgerRecord[] {
  const distinct = new Map<string, LedgerRecord>();
  for (const record of records) {
    const key = `${record.device}/${record.clock}/${record.at}`;
    const other = distinct.get(key);
    if (!other || JSON.stringify(record.events).length > JSON.stringify(other.events).length) distinct.set(key, record);
  }
  return [...distinct.values()].sort(byClock);
}

export function stateOf(records: readonly LedgerRecord[], device: string): LedgerState {
  const state = new LedgerState(device);
  for (const { events, ...origin } of merge(records)) for (const event of events) state.apply(event, origin);
  return state;
}

/** The records of a file that is not in the vault yet. */
export function recordsIn(bytes: Uint8Array): LedgerRecord[] {
  return text
    .decode(bytes)
    .split('\n')
    .map(parseLine)
    .flatMap((parsed) => ('record' in parsed ? [parsed.record] : []));
}

function takeLine(events: readonly LedgerEvent[], from: number): string[] {
  const batch: string[] = [];
  for (let length = 0; from + batch.length < events.length && length < LINE_LENGTH;) {
    const event = JSON.stringify(events[from + batch.length]);
    batch.push(event);
    length += event.length;
  }
  return batch;
}
