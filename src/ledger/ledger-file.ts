import { crc32 } from '#crc32';
import { AtroposError } from '../base/errors';
import type { FileInfo } from '../base/file-info';
import type { Sliced } from '../base/slices';
import { fileNameOf } from '../markdown/paths';
import { parseLine, type LedgerRecord } from './records';

/** How far one file of the ledger has been read. */
export interface LedgerFile {
  info: FileInfo;
  /** How many bytes were read. */
  length: number;
  /** The CRC-32 of the bytes that were read. A file that still begins with them has only been appended to. */
  checksum: number;
  lines: number;
  /** The time of its first record. */
  began?: number;
  /** Its last record, whose hash the next one is chained to. */
  last?: Pick<LedgerRecord, 'clock' | 'hash'>;
  /** The last line has no line end, as after a crash. */
  isTorn: boolean;
  /** The numbers of lines, other than a torn last one, that cannot be read. */
  damaged: number[];
}

/** The result of reading on in a file: how far it has now been read, and the records that were new. */
export interface FileUpdate {
  file: LedgerFile;
  /** Those that had not been read before. */
  records: LedgerRecord[];
}

export function unreadFile(path: string): LedgerFile {
  return { info: { path, size: 0, mtime: 0, stamp: '' }, length: 0, checksum: 0, lines: 0, isTorn: false, damaged: [] };
}

/** Whether the bytes begin with all that was read of the file. */
export function continues(bytes: Uint8Array, { length, checksum }: LedgerFile): boolean {
  return bytes.length >= length && crc32(bytes.subarray(0, length)) === checksum;
}

/** Parses the bytes that were appended since `before`. Throws if a record needs a newer Atropos. */
export function* readOn(before: LedgerFile, info: FileInfo, bytes: Uint8Array): Sliced<FileUpdate> {
  const lines = new TextDecoder().decode(bytes).split('\n');
  const records: LedgerRecord[] = [];
  const damaged = [...before.damaged];
  for (const [index, line] of lines.entries()) {
    if (line.trim() === '') continue;
    const parsed = parseLine(line);
    if ('newer' in parsed) {
      const { newer } = parsed;
      const { path } = info;
      throw new AtroposError(
        'failed',
        'version' in newer
          ? { code: 'ledger.newer-format', path, ...newer }
          : { code: 'ledger.newer-feature', path, ...newer },
      );
    }
    if ('record' in parsed) records.push(parsed.record);
    else if (index < lines.length - 1) damaged.push(before.lines + index + 1);
    yield;
  }
  const file = extended(before, info, bytes, records);
  return { file: { ...file, lines: before.lines + lines.length - 1, isTorn: lines.at(-1) !== '', damaged }, records };
}

/** How far a file has been read after these bytes, which hold one line for each record, were added to it. */
export function extended(before: LedgerFile, info: FileInfo, bytes: Uint8Array, records: LedgerRecord[]): LedgerFile {
  const last = records.at(-1);
  const length = before.length + bytes.length;
  return {
    ...before,
    // If someone else has written meanwhile, the file must be read again.
    info: info.size === length ? info : { ...info, stamp: '' },
    length,
    checksum: crc32(bytes, before.checksum),
    lines: before.lines + records.length,
    began: before.began ?? records[0]?.at,
    last: last ? { clock: last.clock, hash: last.hash } : before.last,
  };
}

/** Hidden files do not count: on some disks macOS keeps a file's attributes in a companion that begins with `._`. */
export function isLedgerFile(path: string): boolean {
  return path.endsWith('.jsonl') && !fileNameOf(path).startsWith('.');
}

export function fileNumber({ info }: Pick<LedgerFile, 'info'>): number {
  return Number(/-(\d+)\.jsonl$/.exec(info.path)?.[1]);
}

export function lengthOf(files: Iterable<LedgerFile>): number {
  return [...files].reduce((sum, { length }) => sum + length, 0);
}
