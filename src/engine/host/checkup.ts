import type { Message } from '../../base/messages';

export interface CheckResult {
  id: string;
  name: Message;
  /** Whether safety depends on this check. While such a check fails, the plugin lets no note decay. */
  isNeeded: boolean;
  outcome: 'passed' | 'failed' | 'skipped';
  detail?: Message;
}

export interface Checkup {
  /** Every check that safety needs has passed. */
  ok: boolean;
  checks: CheckResult[];
}

/** What work that writes is for. Bringing notes back is allowed after some failed checks that forbid all else. */
export type Purpose = 'bring back' | 'other';

/** A note that is about to be written. */
export interface Writing {
  /** What the note holds now. It is missing for a new one. */
  before?: Uint8Array;
  after: Uint8Array;
}
