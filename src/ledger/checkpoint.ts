import type { Part } from '../base/cache';
import { inBatches } from '../base/group';
import { memoized } from '../base/memo';
import { asInApp } from '../base/words';
import { CutLog } from './cut-log';
import { CutSets, type CutSet } from './cut-sets';
import { Drawers, type StoredDrawers } from './drawers';
import type { Origin, Recorded } from './events';
import type { Redundant, History } from './history';
import { LatestTime } from './latest-time';
import type { LedgerFile } from './ledger-file';
import { PagedMap, type Pages } from './paged-map';
import { LedgerState, type Cycle, type FossilRecord } from './state';

const PER_PAGE = 50;
/** What nearly every note has. These share their origins, and the rest is stored as it is. */
const FREQUENT = ['seen', 'seenHere', 'estimate', 'use', 'level'] as const;

const NOT_OF_NOTE: Record<Redundant, undefined> = {
  type: undefined,
  id: undefined,
  path: undefined,
  inverse: undefined,
};

/** How far the ledger had been read. */
export interface Progress {
  files: LedgerFile[];
  clock: number;
  newest?: Origin;
}

interface Head {
  progress: Progress;
  /** The state's other fields, with each map or set as a list. */
  fields: Array<[name: string, value: unknown]>;
  /** The first so many histories are those that hold a path. */
  placed: number;
  aliases: Array<[id: string, history: number]>;
  cycles: Array<Omit<Cycle, 'writes'> & { hasWrites: boolean }>;
  cutLog: { size: number; drawers: StoredDrawers };
  /** The pages of the histories, by id and by path, and of the fossils. */
  drawers: StoredDrawers;
  parts: Record<'histories' | 'fossils' | 'cutLog', number>;
}

type Stamped = { origin: Origin | number };
/** Within it an origin is a number in `origins`. */
interface Batch<Item> {
  origins: Origin[];
  items: Item[];
}
/** `cutSets` is their key and their places. A `seenHere` that equals `seen` is `true`. */
type StoredHistory = Omit<History, 'cutSets' | 'seenHere'> & {
  cutSets?: string | CutSets;
  seenHere?: History['seenHere'] | true;
};

/** The state as parts of a cache. Only the last is always parsed. */
export function* packCheckpoint(progress: Progress, state: LedgerState): Generator<unknown> {
  const { byId: pagedById, byPath: pagedByPath, fossils: pagedFossils, cycles, cutLog, ...others } = state;
  const [byId, byPath, fossils] = [pagedById.all(), pagedByPath.all(), pagedFossils.all()];
  const histories = [...new Set([...byPath.values(), ...byId.values()])];
  const historyPages = [...inBatches(histories, PER_PAGE)];
  const fossilPages = [...inBatches([...fossils.values()], PER_PAGE)];
  const drawers = new Drawers();
  for (const [page, batch] of historyPages.entries()) {
    for (const { id, path } of batch) for (const key of [id, asInApp(path)]) drawers.file(key, page);
    yield packBatch(batch, packHistory);
  }
  for (const [page, batch] of fossilPages.entries()) {
    for (const { original } of batch) drawers.file(original, page);
    yield packBatch(batch, (fossil, pack) => pack(fossil, { type: undefined }));
  }
  for (let number = 0; number < cutLog.pageCount; number++) yield cutLog.page(number);
  for (const { writes } of cycles.values()) if (writes.size > 0) yield [...writes];
  const head: Head = {
    progress,
    fields: Object.entries(others).map(([name, value]) => [
      name,
      value instanceof Map || value instanceof Set ? [...value] : value,
    ]),
    placed: byPath.size,
    aliases: [...byId]
      .filter(([id, history]) => id !== history.id)
      .map(([id, history]) => [id, histories.indexOf(history)]),
    cycles: Array.from(cycles.values(), ({ writes, ...cycle }) => ({ ...cycle, hasWrites: writes.size > 0 })),
    cutLog: { size: cutLog.size, drawers: cutLog.drawers.stored() },
    drawers: drawers.stored(),
    parts: { histories: historyPages.length, fossils: fossilPages.length, cutLog: cutLog.pageCount },
  };
  yield head;
}

export function unpackCheckpoint(device: string, parts: Part[]): { state: LedgerState; progress: Progress } {
  const head = parts.pop()?.() as Head;
  const take = (kind: keyof Head['parts']): Part[] => parts.splice(0, head.parts[kind]);
  const [historyParts, fossilParts, pages] = [take('histories'), take('fossils'), take('cutLog')];
  const state = new LedgerState(device);
  for (const [name, value] of head.fields) unpackField(state, name, value);
  state.cutLog = new CutLog(pages as Array<() => CutSet[]>, new Drawers(head.cutLog.drawers), head.cutLog.size);

  const drawers = new Drawers(head.drawers);
  const pagesOf = <Stored, Value>(
    stored: Part[],
    unpack: (item: Stored, origins: Origin[]) => Value,
  ): Omit<Pages<Value>, 'keyOf'> => ({
    count: stored.length,
    holding: (key) => drawers.find(key),
    valuesOn: memoized(Infinity, (page: number) => {
      const { origins = [], items = [] } = (stored[page]?.() ?? {}) as Partial<Batch<Stored>>;
      return items.map((item) => unpack(item, origins));
    }),
  });
  const histories = pagesOf(historyParts, (item: StoredHistory, origins) => unpackHistory(item, origins, state.cutLog));
  state.byId = new PagedMap({ ...histories, keyOf: ({ id }) => id });
  for (const [id, number] of head.aliases)
    state.byId.set(id, histories.valuesOn(Math.floor(number / PER_PAGE))[number % PER_PAGE]);
  state.byPath = new PagedMap({
    ...histories,
    valuesOn: (page) => histories.valuesOn(page).slice(0, Math.max(0, head.placed - page * PER_PAGE)),
    keyOf: ({ path }) => asInApp(path),
  });
  const fossils = pagesOf(fossilParts, (fossil: FossilRecord, origins) => (unpackOrigin(fossil, origins), fossil));
  state.fossils = new PagedMap({ ...fossils, keyOf: ({ original }) => original });
  for (const { hasWrites, ...cycle } of head.cycles) {
    const part = hasWrites ? parts.shift() : undefined;
    let writes: Cycle['writes'] | undefined;
    state.cycles.set(cycle.cycle, {
      ...cycle,
      get writes() {
        return (writes ??= new Map(part?.() as Array<[string, Recorded<'level'>]> | undefined));
      },
    });
  }
  return { state, progress: head.progress };
}

/** A new state's own value tells the kind. JSON has null for Infinity, which only ever is that first value. */
function unpackField(state: LedgerState, name: string, stored: unknown): void {
  const first: unknown = Reflect.get(state, name);
  if (first instanceof Map) Reflect.set(state, name, new Map(stored as Array<[unknown, unknown]>));
  else if (first instanceof Set) Reflect.set(state, name, new Set(stored as unknown[]));
  else if (first instanceof LatestTime) Object.assign(first, stored);
  else if (stored !== null) Reflect.set(state, name, stored);
}

type PackOrigin = (recorded: { origin: Origin }, dropped: object) => Stamped;

function packBatch<Item>(items: Item[], packItem: (item: Item, pack: PackOrigin) => unknown): Batch<unknown> {
  const numbers = new Map<Origin, number>();
  const pack: PackOrigin = (recorded, dropped) => {
    if (!numbers.has(recorded.origin)) numbers.set(recorded.origin, numbers.size);
    return { ...recorded, origin: numbers.get(recorded.origin) as number, ...dropped };
  };
  return { items: items.map((item) => packItem(item, pack)), origins: [...numbers.keys()] };
}

function unpackOrigin(stamped: Stamped | undefined, origins: Origin[]): void {
  if (stamped) stamped.origin = origins[stamped.origin as number] as Origin;
}

function packHistory(history: History, pack: PackOrigin): unknown {
  const { cutSets, seen, seenHere } = history;
  const packed: Partial<Record<keyof History, unknown>> = {
    ...history,
    cutSets: cutSets === CutSets.NONE ? undefined : [cutSets.key, ...cutSets.all.map(({ place }) => place)].join(),
  };
  for (const name of FREQUENT)
    packed[name] =
      history[name] && (name === 'seenHere' && seenHere === seen ? true : pack(history[name], NOT_OF_NOTE));
  return packed;
}

function unpackHistory(stored: StoredHistory, origins: Origin[], log: CutLog): History {
  for (const name of FREQUENT) {
    const event = stored[name];
    if (event === true) stored.seenHere = stored.seen;
    else unpackOrigin(event, origins);
  }
  const sets = stored.cutSets as string | undefined;
  stored.cutSets =
    sets === undefined
      ? CutSets.NONE
      : new CutSets(sets.slice(0, sets.indexOf(',')), () =>
          sets
            .split(',')
            .slice(1)
            .map((place) => log.at(Number(place))),
        );
  return stored as History;
}
