import * as z from 'zod/mini';
import { digest } from '../base/digest';
import { eventSchema, type LedgerEvent, type Origin } from './events';

const FORMAT_VERSION = 1;

/** One line of a ledger file: events that were recorded together. */
export interface LedgerRecord extends Origin {
  events: LedgerEvent[];
  hash: string;
}

export type ParsedLine = { record: LedgerRecord } | { newerVersion: number } | { damaged: true };

const HASH_LENGTH = 22;
const recordSchema = z.object({
  v: z.literal(FORMAT_VERSION),
  device: z.string(),
  clock: z.int(),
  at: z.number(),
  events: z.array(eventSchema),
  hash: z.string(),
});

/** The hash covers the line up to its own key, and the hash of the line before. */
export function formatLine(
  { device, clock, at }: Origin,
  events: readonly string[],
  previous: string,
): { line: string; hash: string } {
  const head = `${JSON.stringify({ v: FORMAT_VERSION, device, clock, at }).slice(0, -1)},"events":[${events.join(',')}]`;
  const hash = digest(previous + head, HASH_LENGTH);
  return { line: `${head},"hash":"${hash}"}\n`, hash };
}

/** The lines that cannot be read or do not follow from the one before. A torn one is the last, cut short. */
export function breaksInChain(content: string): Array<{ line: number; isTorn: boolean }> {
  const lines = content.split(/\r?\n/);
  let previous: string | undefined = '';
  return lines.flatMap((line, index) => {
    if (line === '') return [];
    const parsed = parseLine(line);
    const record = 'record' in parsed ? parsed.record : undefined;
    const isWhole = record && (previous === undefined || followsFrom(line, record, previous));
    previous = record?.hash;
    return isWhole ? [] : [{ line: index + 1, isTorn: !record && index === lines.length - 1 }];
  });
}

function followsFrom(line: string, record: LedgerRecord, previous: string): boolean {
  return digest(previous + line.slice(0, line.lastIndexOf(',"hash":')), HASH_LENGTH) === record.hash;
}

export function parseLine(line: string): ParsedLine {
  let value: unknown;
  try {
    value = JSON.parse(line);
  } catch {
    return { damaged: true };
  }
  const version = (value as { v?: unknown } | null)?.v;
  if (typeof version === 'number' && version > FORMAT_VERSION) return { newerVersion: version };
  // The value is kept, not the parser's copy, so that fields of a later release survive compaction.
  return z.validate(recordSchema, value) ? { record: value } : { damaged: true };
}

/** The one order of records, whatever order their files arrived in. */
export function byClock(a: Origin, b: Origin): number {
  return a.clock - b.clock || (a.device < b.device ? -1 : a.device > b.device ? 1 : 0);
}
