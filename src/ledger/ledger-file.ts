import { crc32 } from '#crc32';
import { AtroposError } from '../base/errors';
import type { FileInfo } from '../base/file-info';
import type { Sliced } from '../base/slices';
import { fileNameOf } from '../markdown/paths';
import { parseLine, type LedgerRecord } from './records';

/** How far one file of the ledger has been read. */
export interface LedgerFile {
  info: FileInfo;
  /** Of the bytes that were read. A file that still begins with them has only been appended to. */
  length: number;
  checksum: number;
  lines: number;
  /** The time of its first record. */
  began?: number;
  last?: Pick<LedgerRecord, 'clock' | 'hash'>;
  /** The last line has no line end, as after a crash. */
  isTorn: boolean;
  /** The numbers of lines, other than a torn last one, that cannot be read. */
  damaged: number[];
}

export interface Gain {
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

/** Reads the bytes that follow on those which were read before. */
export function* readOn(before: LedgerFile, info: FileInfo, bytes: Uint8Array): Sliced<Gain> {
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

/** The file with these bytes at its end, which are one line for each record. */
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

/** On some disks macOS keeps a file's attributes in a companion, whose name begins with `._`. */
export function isLedgerFile(path: string): boolean {
  return path.endsWith('.jsonl') && !fileNameOf(path).startsWith('.');
}

export function fileNumber({ info }: Pick<LedgerFile, 'info'>): number {
  return Number(/-(\d+)\.jsonl$/.exec(info.path)?.[1]);
}

export function lengthOf(files: Iterable<LedgerFile>): number {
  return [...files].reduce((sum, { length }) => sum + length, 0);
}
