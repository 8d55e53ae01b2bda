import type { Message } from '../base/messages';
import type { CheckResult, Checkup } from '../engine/host/checkup';
import type { Sending, SummarizeOutcome } from '../engine/operations/summarize';
import type { SyncReport } from '../engine/sync/sync';
import { ARCHIVE } from '../markdown/paths';

export function sendingText({ notes, to }: Sending): Message {
  return { code: 'outcome.will-send', notes, to };
}

export function describeSummaries({ summarized, remaining, areExcerpts }: SummarizeOutcome): Message {
  if (areExcerpts) return { code: 'outcome.excerpts-renewed', renewed: summarized.length };
  if (summarized.length + remaining === 0) return { code: 'outcome.nothing-to-summarize' };
  return { code: 'outcome.summarized', summarized: summarized.length, remaining };
}

export function describeSync({ received, isPushed }: SyncReport): Message {
  if (received === 0) return { code: isPushed ? 'outcome.pushed' : 'outcome.in-sync' };
  return { code: 'outcome.received', files: received, isPushed };
}

export function verdictOf({ ok, checks }: Checkup): Message {
  if (!ok) return { code: 'outcome.installation-unsafe' };
  const hasFailure = checks.some(({ outcome }) => outcome === 'failed');
  return { code: hasFailure ? 'outcome.installation-limited' : 'outcome.installation-sound' };
}

export function checkLine({ name, outcome, detail }: CheckResult): Message {
  return { code: 'outcome.check', outcome, name, detail };
}

/** What to do when bringing everything back had to leave something. */
export const LEFT_REMEDY: Message = { code: 'outcome.left-remedy', archive: ARCHIVE };
