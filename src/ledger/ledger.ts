import { AtroposError } from '../base/errors';
import { isHeld, troubleOf } from '../base/file-errors';
import type { Message } from '../base/messages';
import { finish } from '../base/slices';
import { encode } from '../markdown/encoding';
import { NEEDED_EVENTS, type LedgerEvent } from './events';
import { extended, fileNumber, readOn, unreadFile, type LedgerFile } from './ledger-file';
import { FULL_FILE_BYTES, LEDGER_FOLDER, LedgerReader } from './ledger-reader';
import { breaksInChain, formatAgain, formatLine, parseLine, type LedgerRecord } from './records';

const LINE_LENGTH = 48 * 1024;

const text = new TextDecoder();

/** The ledger, for reading and writing. A device appends only to its own files, so syncing them never conflicts. */
export class Ledger extends LedgerReader {
  /**
   * When set, nothing may be recorded, for this reason. If the vault's ledger is only misplaced, starting a second one
   * would get in the way of putting it back.
   */
  refusal?: Message;
  /** The paths of this device's files that another program holds open, so that records go to a new file. */
  private readonly held = new Set<string>();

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
        const types = new Set(events.slice(next, next + batch.length).map(({ type }) => type));
        const needs = [...types].filter((type) => NEEDED_EVENTS.has(type));
        const { line } = formatLine(origin, batch, (added.at(-1) ?? file.last)?.hash ?? '', needs);
        // Read back, because the strings in the events are slices that would keep whole notes in memory.
        added.push(JSON.parse(line) as LedgerRecord);
        next += batch.length;
        lines += line;
        await this.pause();
      }
      const bytes = encode(lines);
      try {
        await this.storage.append(file.info.path, bytes);
      } catch (error) {
        // The next file takes the records, so that a sync client which keeps this one open stops nothing.
        if (!isHeld(error) || file.info.size === 0) throw error;
        this.held.add(file.info.path);
        next = first;
        continue;
      }
      const info = (await this.storage.stat(file.info.path)) ?? file.info;
      this.files.set(info.path, extended(file, info, bytes, added));
      this.bytesSinceCheckpoint += lines.length;
      for (const record of added) this.apply(record, this.state);
    }
  }

  assertWritable(): void {
    const own = [...this.unreadable].find(([path]) => this.isOwn(path));
    if (own)
      throw new AtroposError('failed', { code: 'ledger.own-file-unreadable', path: own[0], cause: troubleOf(own[1]) });
    if (this.refusal !== undefined)
      throw new AtroposError('failed', { code: 'ledger.refuses-records', cause: this.refusal });
  }

  /** Whether every line of the file is whole and follows from the one before. */
  async isIntact({ info, damaged }: LedgerFile): Promise<boolean> {
    return breaksInChain(text.decode(await this.storage.read(info.path)), damaged).length === 0;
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

  /** The file that takes the next record: this device's last one, or a new one if that is full or held open. */
  private async openFile(): Promise<LedgerFile> {
    const last = this.ownFiles().at(-1);
    const mended = last?.isTorn ? await this.mend(last) : last;
    if (mended && mended.info.size < FULL_FILE_BYTES && !this.held.has(mended.info.path)) return mended;
    const path = `${LEDGER_FOLDER}/${this.device}-${String(last ? fileNumber(last) + 1 : 1).padStart(4, '0')}.jsonl`;
    return unreadFile(path);
  }

  /**
   * Repairs a file whose last line has no line end, as after a crash. A whole record gets its line end. A partial one
   * is dropped, since the journal still holds its events.
   */
  private async mend(file: LedgerFile): Promise<LedgerFile> {
    const content = text.decode(await this.storage.read(file.info.path));
    const whole = content.lastIndexOf('\n') + 1;
    const kept = encode('record' in parseLine(content.slice(whole)) ? `${content}\n` : content.slice(0, whole));
    await this.storage.store(file.info.path, kept);
    const { file: mended } = await finish(readOn(unreadFile(file.info.path), file.info, kept), this.pause);
    this.files.set(file.info.path, mended);
    return mended;
  }
}

/** The JSON of as many events, from this index on, as make up one line. */
function takeLine(events: readonly LedgerEvent[], from: number): string[] {
  const batch: string[] = [];
  for (let length = 0; from + batch.length < events.length && length < LINE_LENGTH;) {
    const event = JSON.stringify(events[from + batch.length]);
    batch.push(event);
    length += event.length;
  }
  return batch;
}
