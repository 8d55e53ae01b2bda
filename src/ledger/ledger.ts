import { AtroposError } from '../base/errors';
import { isHeld, troubleOf } from '../base/file-errors';
import type { FileInfo } from '../base/file-info';
import { finish, type Pause, type Sliced } from '../base/slices';
import { encode } from '../markdown/encoding';
import { fileNameOf, ARCHIVE } from '../markdown/paths';
import type { LedgerEvent } from './events';
import { formatAgain, breaksInChain, byClock, formatLine, parseLine, type LedgerRecord } from './records';
import { LedgerState } from './state';

export const LEDGER_FOLDER = `${ARCHIVE}/_ledger`;

/** A file is closed at this size, so that sync services carry little for each new record. */
const FULL_FILE_BYTES = 512 * 1024;
const LINE_LENGTH = 48 * 1024;

export interface LedgerStorage {
  /** A file that `known` answers for need not be looked at. */
  listFolder(path: string, known?: (file: string) => FileInfo | undefined): Promise<FileInfo[]>;
  stat(path: string): Promise<FileInfo | undefined>;
  read(path: string): Promise<Uint8Array | undefined>;
  store(path: string, bytes: Uint8Array): Promise<void>;
  append(path: string, text: string): Promise<void>;
}

export interface LedgerFile {
  info: FileInfo;
  records: LedgerRecord[];
  /** The last line has no line end, as after a crash. */
  isTorn: boolean;
  /** The numbers of lines, other than a torn last one, that cannot be read. */
  damaged: number[];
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
  private clock = 0;

  constructor(
    private readonly storage: LedgerStorage,
    readonly device: string,
    private readonly pause: Pause,
  ) {
    this.state = new LedgerState(device);
  }

  /** Reads the files that have changed. A quick call passes over full files, which only compaction changes. */
  async refresh(isQuick = false): Promise<void> {
    const known = (path: string): FileInfo | undefined => {
      const info = isQuick ? this.files.get(path)?.info : undefined;
      return info && info.size >= FULL_FILE_BYTES ? info : undefined;
    };
    const listed = (await this.storage.listFolder(LEDGER_FOLDER, known)).filter(({ path }) => isLedgerFile(path));
    const fresh: LedgerFile[] = [];
    this.unreadable.clear();
    for (const info of listed) {
      if (this.files.get(info.path)?.info.stamp === info.stamp) continue;
      const bytes = await this.storage
        .read(info.path)
        .catch((error: unknown) => void this.unreadable.set(info.path, error));
      if (bytes) fresh.push(await finish(parseFile(info, text.decode(bytes)), this.pause));
    }
    const gone = [...this.files.keys()].filter((path) => !listed.some((info) => info.path === path));
    if (fresh.length + gone.length === 0) return;
    for (const path of gone) this.files.delete(path);
    for (const file of fresh) this.files.set(file.info.path, file);
    this.state = await finish(this.replay(), this.pause);
  }

  records(): LedgerRecord[] {
    return merge([...this.files.values()].flatMap(({ records }) => records));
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
        const { line } = formatLine(origin, batch, (added.at(-1) ?? file.records.at(-1))?.hash ?? '');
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
      this.files.set(info.path, { ...file, info, records: [...file.records, ...added] });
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
    return { info: { path, size: 0, mtime: 0, stamp: '' }, records: [], isTorn: false, damaged: [] };
  }

  /** Ends a last line that is whole, and drops one that is not: the journal still holds its events. */
  private async mend(file: LedgerFile): Promise<LedgerFile> {
    const content = text.decode(await this.storage.read(file.info.path));
    const whole = content.lastIndexOf('\n') + 1;
    const kept = 'record' in parseLine(content.slice(whole)) ? `${content}\n` : content.slice(0, whole);
    await this.storage.store(file.info.path, encode(kept));
    const mended = { ...file, isTorn: false };
    this.files.set(file.info.path, mended);
    return mended;
  }

  private *replay(): Sliced<LedgerState> {
    const state = new LedgerState(this.device);
    for (const record of this.records()) {
      this.apply(record, state);
      yield;
    }
    return state;
  }

  private apply({ device, clock, at, events }: LedgerRecord, state: LedgerState): void {
    const origin = { device, clock, at };
    this.clock = Math.max(this.clock, clock);
    for (const event of events) state.apply(event, origin);
  }
}

/** On some disks macOS keeps a file's attributes in a companion, whose name begins with `._`. */
export function isLedgerFile(path: string): boolean {
  return path.endsWith('.jsonl') && !fileNameOf(path).startsWith('.');
}

/** Every record once, in order. Sync services leave copies of files, which may differ by compaction. */
function merge(records: readonly LedgerRecord[]): LedgerRecord[] {
  const distinct = new Map<string, LedgerRecord>();
  for (const record of records) {
    const key = `${record.device}/${record.clock}/${record.at}`;
    const other = distinct.get(key);
    if (!other || JSON.stringify(record.events).length > JSON.stringify(other.events).length) distinct.set(key, record);
  }
  return [...distinct.values()].sort((a, b) => byClock(a, b) || a.at - b.at);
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

export function fileNumber({ info }: Pick<LedgerFile, 'info'>): number {
  return Number(/-(\d+)\.jsonl$/.exec(info.path)?.[1]);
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

function* parseFile(info: FileInfo, content: string): Sliced<LedgerFile> {
  const lines = content.split('\n');
  const file: LedgerFile = { info, records: [], isTorn: lines.at(-1) !== '', damaged: [] };
  for (const [index, line] of lines.entries()) {
    if (line.trim() === '') continue;
    const parsed = parseLine(line);
    if ('newer' in parsed) {
      throw new AtroposError(
        'failed',
        `${info.path} ${parsed.newer}, from a newer Atropos. Update Atropos on this device; nothing was changed.`,
      );
    }
    if ('record' in parsed) file.records.push(parsed.record);
    else if (index < lines.length - 1) file.damaged.push(index + 1);
    yield;
  }
  return file;
}
