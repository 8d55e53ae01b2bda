import type { Message } from '../../base/messages';

export interface CheckResult {
  id: string;
  name: Message;
  /** Whether safety depends on this check. While such a check fails, the plugin writes no note. */
  isNeeded: boolean;
  outcome: 'passed' | 'failed' | 'skipped';
  detail?: Message;
}

export interface Checkup {
  /** Every check that safety needs has passed. */
  ok: boolean;
  checks: CheckResult[];
}
