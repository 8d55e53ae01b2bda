import { DAY } from '../base/dates';
import { say } from '../base/messages';
import { count } from '../base/words';
import { isStray } from '../decay/observe/survey';
import { holdAt } from '../decay/plan/standing';
import type { History } from '../ledger/history';
import { LedgerState } from '../ledger/state';
import { FOSSILIZED } from '../markdown/levels';
import type { Assessment } from './assessment';

/** A report that linked many notes at once is offered for this long. */
const FLOOD_MEMORY = 30 * DAY;

export interface Held {
  /** How many living notes can only be flagged. */
  held: number;
  /** The most first. */
  heldBy: Array<{ by: string; notes: number }>;
  /** Fossils that would be held or exempt today. None of them comes back unasked. */
  wanted: Array<{ path: string; reason: string }>;
}

/** The decayed notes that one change linked all at once, which therefore was use of none. */
export interface Flood {
  path: string;
  at: number;
  notes: string[];
}

export function heldOf({ survey, standings }: Assessment): Held {
  const counts = new Map<string, number>();
  const wanted: Held['wanted'] = [];
  let held = 0;
  for (const [note, standing] of standings) {
    const hold = holdAt(standing, survey.now);
    const reason = standing.exempt ?? hold?.reason;
    if (isStray(note) || reason === undefined) continue;
    if (note.level === FOSSILIZED) wanted.push({ path: note.path, reason: reason && say(reason) });
    else if (hold && !standing.exempt) {
      held++;
      counts.set(say(hold.by), (counts.get(say(hold.by)) ?? 0) + 1);
    }
  }
  return {
    held,
    heldBy: Array.from(counts, ([by, notes]) => ({ by, notes })).sort((a, b) => b.notes - a.notes),
    wanted,
  };
}

/** From the ledger alone, so that it can be asked after each edit. */
export function floodOf(ledger: LedgerState, history: History | undefined, now: number): Flood | undefined {
  if (!history?.flood || history.gone || now - history.flood.origin.at > FLOOD_MEMORY) return undefined;
  const notes = history.flood.targets
    .flatMap((id) => ledger.byId.get(id) ?? [])
    .filter(({ level, gone }) => level?.to && !gone);
  return notes.length > 0
    ? { path: history.path, at: history.flood.origin.at, notes: notes.map(({ path }) => path) }
    : undefined;
}

export function floodsOf(ledger: LedgerState, now: number): Flood[] {
  return [...ledger.flooders].flatMap((id) => {
    const history = ledger.byId.get(id);
    return (history?.id === id && ledger.at(history.path) === history && floodOf(ledger, history, now)) || [];
  });
}

export function floodText({ path, notes }: Flood): string {
  return `${path} linked ${count(notes.length, 'decayed note')} at once, as a report does, so that brought none of them back.`;
}
