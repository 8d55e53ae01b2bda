import { capitalized } from '../../base/words';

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

export function verdictOf({ ok, checks }: Checkup): string {
  if (!ok)
    return 'Atropos writes no note on this device, because something that keeps your notes safe does not work here.';
  return checks.some(({ outcome }) => outcome === 'failed')
    ? 'Your notes are safe here, but not everything works.'
    : 'Everything that Atropos depends on works here.';
}

export function checkLine({ name, outcome, detail }: CheckResult): string {
  return `${capitalized(outcome)}: ${name}${detail ? ` (${detail})` : ''}`;
}
