import { AtroposError } from '../../base/errors';
import type { Look } from '../../decay/observe/survey';
import { unconfirmedAbsence } from '../../decay/plan/confirmation';
import type { LedgerEvent } from '../../ledger/events';

/** The events that stop every note's clock now, until a time or until `resumeEvents` are recorded. */
export function pauseEvents(look: Look, until: number | undefined): LedgerEvent[] {
  if (until !== undefined && !(until > look.now))
    throw new AtroposError('usage', { code: 'operation.pause-ends-in-past' });
  return [...resumeEvents(look), { type: 'pause', from: look.now, until }];
}

/** The events that end a pause. There are none if the vault is not paused. */
export function resumeEvents({ ledger, now }: Look): LedgerEvent[] {
  return ledger.clocks.pauses.some(({ until = Infinity }) => until > now) ? [{ type: 'resume', when: now }] : [];
}

/** The events by which the long absence that a cycle is asking about counts for no note. */
export function discountEvents(look: Look): LedgerEvent[] {
  const absence = unconfirmedAbsence(look);
  return absence ? [{ type: 'pause', ...absence }] : [];
}
