import { isWorthSaving, type JsonCache } from '../base/cache';
import { AtroposError } from '../base/errors';
import type { FileInfo } from '../base/file-info';
import { finish, type Pause } from '../base/slices';
import { ARCHIVE } from '../markdown/paths';
import { packCheckpoint, unpackCheckpoint } from './checkpoint';
import type { Origin } from './events';
import { continues, isLedgerFile, lengthOf, readOn, unreadFile, type FileUpdate, type LedgerFile } from './ledger-file';
import { byClock, inOneOrder, type LedgerRecord } from './records';
import { LedgerState } from './state';

export const LEDGER_FOLDER = `${ARCHIVE}/_ledger`;

/** A file is closed at this size, so that sync services carry little for each new record. */
export const FULL_FILE_BYTES = 512 * 1024;
const MOST_UNSAVED_BYTES = 64 * 1024;

export interface LedgerStorage {
  /** Lists a folder's files. Where `known` gives a file's details, the disk need not be asked for them. */
  listFolder(path: string, known?: (file: string) => FileInfo | undefined): Promise<FileInfo[]>;
  stat(path: string): Promise<FileInfo | undefined>;
  read(path: string): Promise<Uint8Array | undefined>;
  store(path: string, bytes: Uint8Array): Promise<void>;
  /** The bytes are UTF-8. */
  append(path: string, bytes: Uint8Array): Promise<void>;
}

/**
 * Reads the ledger files of every device, and replays their records into `state`. It starts from a checkpoint, a cached
 * copy of the state, and then reads only what the files have gained since.
 */
export class LedgerReader {
  state: LedgerState;
  readonly files = new Map<string, LedgerFile>();
  /** The files that are there and cannot be read just now, each with its error. */
  readonly unreadable = new Map<string, unknown>();
  private readonly parsed = new WeakMap<LedgerFile, LedgerRecord[]>();
  /** The highest Lamport clock of any record so far. */
  protected clock = 0;
  /** The origin of the last record that was replayed. */
  private newest?: Origin;
  private isOpen = false;
  /** How many bytes were replayed since the checkpoint was saved. */
  protected bytesSinceCheckpoint = 0;

  constructor(
    protected readonly storage: LedgerStorage,
    readonly device: string,
    protected readonly pause: Pause,
    private readonly checkpoint: JsonCache,
  ) {
    this.state = new LedgerState(device);
  }

  /** Brings the state up to date with the files. With `isQuick` it skips full files, which only compaction changes. */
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
    if (!isWorthSaving(this.bytesSinceCheckpoint, lengthOf(files), MOST_UNSAVED_BYTES)) return;
    this.bytesSinceCheckpoint = 0;
    await finish(state.load(), this.pause);
    await this.checkpoint.replace(packCheckpoint({ files, clock, newest }, state));
  }

  /** Every record that was replayed into the state, in order. This reads every file again. */
  async records(): Promise<LedgerRecord[]> {
    const records: LedgerRecord[][] = [];
    for (const file of this.files.values())
      if (!this.unreadable.has(file.info.path)) records.push(await this.recordsOf(file));
    return inOneOrder(records.flat());
  }

  /** The records of one file, as far as it was read. Throws if it has been rewritten since. */
  async recordsOf(file: LedgerFile): Promise<LedgerRecord[]> {
    const known = this.parsed.get(file);
    if (known) return known;
    const { info, length } = file;
    const bytes = await this.storage.read(info.path);
    if (!bytes || !continues(bytes, file))
      throw new AtroposError('failed', { code: 'ledger.changed-while-read', path: info.path });
    const { records } = await finish(readOn(unreadFile(info.path), info, bytes.subarray(0, length)), this.pause);
    this.parsed.set(file, records);
    return records;
  }

  private async openCheckpoint(): Promise<void> {
    const { parts } = await this.checkpoint.read();
    if (parts.length === 0) return;
    const { state, progress } = unpackCheckpoint(this.device, parts);
    for (const file of progress.files) this.files.set(file.info.path, file);
    [this.state, this.clock, this.newest] = [state, progress.clock, progress.newest];
  }

  /**
   * Replays what the listed files have gained beyond `known`. Given an empty map in place of `this.files`, it builds a
   * new state from the start. It returns false, and leaves the state alone, if a file was rewritten or a new record
   * belongs before one that was replayed already.
   */
  private async catchUp(listed: readonly FileInfo[], known: ReadonlyMap<string, LedgerFile>): Promise<boolean> {
    const updates: FileUpdate[] = [];
    this.unreadable.clear();
    for (const info of listed) {
      const before = known.get(info.path) ?? unreadFile(info.path);
      if (before.info.stamp === info.stamp) continue;
      const bytes = await this.storage
        .read(info.path)
        .catch((error: unknown) => void this.unreadable.set(info.path, error));
      if (!bytes) continue;
      if (before.isTorn || !continues(bytes, before)) return false;
      updates.push(await finish(readOn(before, info, bytes.subarray(before.length)), this.pause));
    }
    const records = inOneOrder(updates.flatMap((update) => update.records));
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
    for (const { file } of updates) this.files.set(file.info.path, file);
    this.bytesSinceCheckpoint += lengthOf(this.files.values()) - before;
    return true;
  }

  protected apply({ device, clock, at, events }: LedgerRecord, state: LedgerState): void {
    const origin = { device, clock, at };
    this.clock = Math.max(this.clock, clock);
    this.newest = origin;
    for (const event of events) state.apply(event, origin);
  }
}
