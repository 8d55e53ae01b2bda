import { count } from '../base/words';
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

/** For a cycle that wrote a note, which it also does only to correct the keys in it. */
export function describeCycle(summary: Omit<Summary, 'skipped'>): string {
  return describeChanges(summary) || 'Stale decay keys tidied';
}

/** As in "3 notes fossilized, 1 flagged, 12 links severed". Empty if nothing changed. */
export function describeChanges({
  changes,
  linksSevered,
  linksRestored,
  stubsRemoved,
  stubsReturned,
}: Omit<Summary, 'skipped'>): string {
  const notes = CHANGE_KINDS.map((kind) => ({
    kind,
    amount: changes.filter((change) => kindOf(change) === kind).length,
  }))
    .filter(({ amount }) => amount > 0)
    .map(
      ({ kind, amount }, index) => `${index === 0 ? count(amount, 'note') : amount.toLocaleString('en-US')} ${kind}`,
    );
  return [
    ...notes,
    ...(linksSevered > 0 ? [`${count(linksSevered, 'link')} severed`] : []),
    ...(linksRestored > 0 ? [`${count(linksRestored, 'link')} restored`] : []),
    ...(stubsRemoved ? [`${count(stubsRemoved, 'stub')} removed`] : []),
    ...(stubsReturned ? [`${count(stubsReturned, 'stub')} put back`] : []),
  ].join(', ');
}
