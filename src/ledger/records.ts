import * as z from 'zod/mini';
import { digest } from '../base/digest';
import { eventSchema, type LedgerEvent, type Origin } from './events';

const FORMAT_VERSION = 2;

/** One line of a ledger file: events that were recorded together. */
export interface LedgerRecord extends Origin {
  /** The line's events, without any of a kind that only a later release knows. */
  events: LedgerEvent[];
  /** Covers this line and the hash of the line before, so that a changed or missing line shows. */
  hash: string;
  /** The whole line as it was parsed, kept only if `events` leaves something out, so that a rewrite loses nothing. */
  stored?: object;
}

/** What a later release wrote that this one cannot read: a higher format version, or a feature that the record needs. */
export type Newer = { version: number } | { feature: string };

export type ParsedLine = { record: LedgerRecord } | { newer: Newer } | { damaged: true };

const HASH_LENGTH = 22;
const envelope = {
  needs: z.optional(z.array(z.string())),
  v: z.literal([1, FORMAT_VERSION]),
  device: z.string(),
  clock: z.int(),
  at: z.number(),
  hash: z.string(),
};
const recordSchema = z.object({ ...envelope, events: z.array(eventSchema) });
const laterSchema = z.object({ ...envelope, events: z.array(z.object({ type: z.string() })) });
/** Event types, and their fields as `type.field`. */
const KNOWN_NAMES = new Set<unknown>(
  eventSchema.def.options.flatMap(({ shape }) => {
    const [type] = shape.type.def.values;
    return [type, ...Object.keys(shape).map((field) => `${type}.${field}`)];
  }),
);

/**
 * The line for a new record, and its hash. `events` are JSON already, and `previous` is the hash of the line before.
 */
export function formatLine(
  { device, clock, at }: Origin,
  events: readonly string[],
  previous: string,
  needs: readonly string[] = [],
): { line: string; hash: string } {
  const envelope = JSON.stringify({
    v: FORMAT_VERSION,
    device,
    clock,
    at,
    needs: needs.length > 0 ? needs : undefined,
  });
  return sealed(`${envelope.slice(0, -1)},"events":[${events.join(',')}]`, previous);
}

/** The line for an existing record, with all that it held, chained to a new `previous` hash. Compaction needs this. */
export function formatAgain(record: LedgerRecord, previous: string): { line: string; hash: string } {
  return sealed(JSON.stringify({ ...(record.stored ?? record), hash: undefined }).slice(0, -1), previous);
}

/** Completes a line with its hash, which covers `head` (the line so far) and the hash of the line before. */
function sealed(head: string, previous: string): { line: string; hash: string } {
  const hash = digest(previous + head, HASH_LENGTH);
  return { line: `${head},"hash":"${hash}"}\n`, hash };
}

/** Whether a later release wrote an event or a field in it that this one passes over. */
export function holdsUnknown(record: LedgerRecord): boolean {
  return JSON.stringify(record).length !== JSON.stringify(recordSchema.parse(record)).length;
}

/**
 * The lines of a file that cannot be read, or whose hash does not follow from the line before. A line is torn if it is
 * the last and was cut short. `damaged` numbers the lines already known to be unreadable; any other line whose hash
 * fits is not parsed again.
 */
export function breaksInChain(content: string, damaged: readonly number[]): Array<{ line: number; isTorn: boolean }> {
  const lines = content.split(/\r?\n/);
  let previous: string | undefined = '';
  return lines.flatMap((line, index) => {
    if (line === '') return [];
    // A last line without its line end is never counted as damaged.
    const isReadable = index < lines.length - 1 && !damaged.includes(index + 1);
    const expected = isReadable && previous !== undefined ? sealed(headOf(line), previous) : undefined;
    if (expected?.line === `${line}\n`) {
      previous = expected.hash;
      return [];
    }
    const parsed = parseLine(line);
    const record = 'record' in parsed ? parsed.record : undefined;
    const isWhole = record && (previous === undefined || followsFrom(line, record, previous));
    previous = record?.hash;
    return isWhole ? [] : [{ line: index + 1, isTorn: !record && index === lines.length - 1 }];
  });
}

function followsFrom(line: string, record: LedgerRecord, previous: string): boolean {
  return digest(previous + headOf(line), HASH_LENGTH) === record.hash;
}

function headOf(line: string): string {
  return line.slice(0, line.lastIndexOf(',"hash":'));
}

export function parseLine(line: string): ParsedLine {
  let value: unknown;
  try {
    value = JSON.parse(line);
  } catch {
    return { damaged: true };
  }
  const { v: version, needs } = (value ?? {}) as { v?: unknown; needs?: unknown };
  if (typeof version === 'number' && version > FORMAT_VERSION) return { newer: { version } };
  const lacking: unknown = Array.isArray(needs) ? needs.find((name) => !KNOWN_NAMES.has(name)) : undefined;
  if (lacking !== undefined) return { newer: { feature: JSON.stringify(lacking) } };
  // The value is kept, not the parser's copy, so that fields of a later release survive compaction.
  if (z.validate(recordSchema, value)) return { record: value };
  if (!z.validate(laterSchema, value) || value.v === 1) return { damaged: true };
  return { record: { ...value, events: value.events.flatMap(knownEvent), stored: value } };
}

/** The event, if this release can read it. A use of an unknown kind is read as `other`, so that it still counts. */
function knownEvent(event: { type: string }): LedgerEvent[] {
  const readable = event.type === 'use' ? [event, { ...event, how: 'other' }] : [event];
  return readable.filter((candidate) => z.validate(eventSchema, candidate)).slice(0, 1);
}

/** Orders records by clock, then device, then time, so that all devices agree however the files arrived. */
export function byClock(a: Origin, b: Origin): number {
  return a.clock - b.clock || (a.device < b.device ? -1 : a.device > b.device ? 1 : a.at - b.at);
}

/** Every record once, in order. Sync services leave copies of files, which may differ by compaction. */
export function inOneOrder(records: readonly LedgerRecord[]): LedgerRecord[] {
  const distinct = new Map<string, LedgerRecord>();
  for (const record of records) {
    const key = `${record.device}/${record.clock}/${record.at}`;
    const other = distinct.get(key);
    if (!other || JSON.stringify(record.events).length > JSON.stringify(other.events).length) distinct.set(key, record);
  }
  return [...distinct.values()].sort(byClock);
}

/** The readable records in a ledger file's bytes, such as those of a file that a sync has yet to bring in. */
export function recordsIn(bytes: Uint8Array): LedgerRecord[] {
  return new TextDecoder()
    .decode(bytes)
    .split('\n')
    .map(parseLine)
    .flatMap((parsed) => ('record' in parsed ? [parsed.record] : []));
}
