import { say } from '../base/messages';
import { capitalized, count } from '../base/words';
import type { CheckResult, Checkup } from '../engine/host/checkup';
import type { Sending, SummarizeOutcome } from '../engine/operations/summarize';
import type { SyncReport } from '../engine/sync/sync';
import { ARCHIVE } from '../markdown/paths';

export function sendingText({ notes, to }: Sending): string {
  return `${count(notes, 'note')} will be sent to ${say(to)} for a summary.`;
}

export function describeSummaries({ summarized, remaining, areExcerpts }: SummarizeOutcome): string {
  if (areExcerpts)
    return `${summarized.length > 0 ? `Renewed ${count(summarized.length, 'excerpt')}.` : 'No excerpt has changed.'} For summaries, choose a provider.`;
  if (summarized.length + remaining === 0) return 'No fossil that may be sent lacks a summary.';
  return `Summarized ${count(summarized.length, 'fossil')}.${remaining > 0 ? ` ${remaining} still to do.` : ''}`;
}

export function describeSync({ received, isPushed }: SyncReport): string {
  if (received === 0) return isPushed ? 'Pushed your changes.' : 'Already in sync.';
  return `Received ${count(received, 'changed file')}${isPushed ? ', and pushed your changes' : ''}.`;
}

export function verdictOf({ ok, checks }: Checkup): string {
  if (!ok)
    return 'Atropos writes no note on this device, because something that keeps your notes safe does not work here.';
  return checks.some(({ outcome }) => outcome === 'failed')
    ? 'Your notes are safe here, but not everything works.'
    : 'Everything that Atropos depends on works here.';
}

export function checkLine({ name, outcome, detail }: CheckResult): string {
  return `${capitalized(outcome)}: ${say(name)}${detail ? ` (${say(detail)})` : ''}`;
}

export const LEFT_REMEDY = `Keep the folder ${ARCHIVE}, mend what is named, and bring everything back again.`;
