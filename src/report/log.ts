import type { Message } from '../base/messages';
import { isConversion, stubCounts, type Change, type Summary } from '../decay/plan/plan';
import type { LedgerState } from '../ledger/state';
import { DISCONNECTED, FOSSILIZED } from '../markdown/levels';

export interface LoggedCycle extends Omit<Summary, 'skipped'> {
  id: string;
  time: string;
  device: string;
  thisDevice: boolean;
  snapshot?: string;
  undone: boolean;
}

/** The cycles that changed a note, the newest first. */
export function logOf(ledger: LedgerState, limit = Infinity): LoggedCycle[] {
  const cycles = [...ledger.cycles.values()].filter(({ writes }) => writes.size > 0).reverse();
  return cycles.slice(0, limit).map(({ cycle, origin, snapshot, undone, writes }) => {
    const all = [...writes.values()];
    return {
      id: cycle,
      time: new Date(origin.at).toISOString(),
      device: origin.device,
      thisDevice: origin.device === ledger.device,
      snapshot,
      undone,
      changes: all
        .filter(({ from, to }) => from !== to)
        .map(({ id, from, to }) => ({ path: ledger.byId.get(id)?.path ?? '', from, to })),
      linksSevered: all.reduce((sum, { severed = 0 }) => sum + severed, 0),
      linksRestored: all.reduce((sum, { restored = 0 }) => sum + restored, 0),
      ...stubCounts(all.filter(isConversion).map(({ inverse }) => !inverse?.wasAside)),
    };
  });
}

export const CHANGE_KINDS = ['fossilized', 'disconnected', 'flagged', 'brought back'] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

export function kindOf({ from, to }: Pick<Change, 'from' | 'to'>): ChangeKind {
  return to < from
    ? 'brought back'
    : to === FOSSILIZED
      ? 'fossilized'
      : to === DISCONNECTED
        ? 'disconnected'
        : 'flagged';
}

/** Sums up a cycle that wrote to a note. If no phase, link or stub changed, it can only have corrected decay keys. */
export function describeCycle(summary: Omit<Summary, 'skipped'>): Message {
  return describeChanges(summary) ?? { code: 'totals.keys-tidied' };
}

/** The totals, as in "3 notes fossilized, 1 flagged, 12 links severed", or undefined if nothing changed. */
export function describeChanges(summary: Omit<Summary, 'skipped'>): Message | undefined {
  const { changes, linksSevered, linksRestored, stubsRemoved = 0, stubsReturned = 0 } = summary;
  const amountOf = (kind: ChangeKind): number => changes.filter((change) => kindOf(change) === kind).length;
  const totals = {
    fossilized: amountOf('fossilized'),
    disconnected: amountOf('disconnected'),
    flagged: amountOf('flagged'),
    broughtBack: amountOf('brought back'),
    linksSevered,
    linksRestored,
    stubsRemoved,
    stubsReturned,
  };
  return Object.values(totals).some((amount) => amount > 0) ? { code: 'totals.changes', ...totals } : undefined;
}
