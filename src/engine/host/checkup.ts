import type { Message } from '../../base/messages';

export interface CheckResult {
  id: string;
  name: Message;
  /** No note is written unless it passes. */
  isNeeded: boolean;
  outcome: 'passed' | 'failed' | 'skipped';
  detail?: Message;
}

export interface Checkup {
  /** Every check that safety needs has passed. */
  ok: boolean;
  checks: CheckResult[];
}
