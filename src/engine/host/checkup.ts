export interface CheckResult {
  id: string;
  name: string;
  /** No note is written unless it passes. */
  isNeeded: boolean;
  outcome: 'passed' | 'failed' | 'skipped';
  detail?: string;
}

export interface Checkup {
  /** Every check that safety needs has passed. */
  ok: boolean;
  checks: CheckResult[];
}
