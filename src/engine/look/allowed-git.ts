import type { Look } from '../../decay/observe/survey';
import type { Git } from '../host/git-port';
import type { Host } from '../host/host';

/** Git, unless a person has not asked for it yet, or has chosen to do without it. */
export async function allowedGit(
  { git, awaitsChoice }: Host,
  { policy, ledger }: Pick<Look, 'policy' | 'ledger'>,
): Promise<Git | undefined> {
  const isChosen = !awaitsChoice || policy.settings.started || ledger.isStarted;
  return isChosen && (policy.snapshots === 'git' || policy.sync) ? git?.() : undefined;
}
