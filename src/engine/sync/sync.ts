import { dayOf } from '../../base/dates';
import { ReasonedError, reasonOf } from '../../base/errors';
import type { Message } from '../../base/messages';
import { isObject } from '../../decay/policy/json-file';
import type { Git } from '../host/git-port';
import type { Context } from '../look/context';
import { lookAtVault } from '../look/look';
import { readStoredSettings } from '../look/read-policy';
import { settleClashes, type Conflict } from './settle-clashes';

/** These files say which tabs are open on one device. They change all the time, so they are never synced. */
const WORKSPACE_FILES = ['workspace.json', 'workspace-mobile.json', 'workspace'];

export interface SyncReport {
  /** How many files came from the remote. */
  received: number;
  isPushed: boolean;
  conflicts: Conflict[];
  /** Files that were left out because they are over 100 MB. */
  oversized: string[];
  /** Why the sync stopped. The next one tries again. */
  failure?: Message;
}

/** One exchange with the remote: `pull`, any cycle, then `push`. Neither throws. The caller holds the lock. */
export class Sync {
  readonly report: SyncReport = { received: 0, isPushed: false, conflicts: [], oversized: [] };

  constructor(private readonly context: Context) {}

  pull(): Promise<void> {
    return this.step(async (git, withheld) => {
      const { host, ledger } = this.context;
      // Observed first, so that the commit tells the other devices when each edit was made.
      const survey = await lookAtVault(this.context);
      // Git would take it for deleted, and delete it on every device.
      const away = [...survey.files.values()].find(({ isAway }) => isAway);
      if (away) throw new ReasonedError({ code: 'sync.file-in-icloud', path: away.path });
      if (survey.ledger.surveyed) await ledger.append(survey.observed, survey.now);
      await this.commit(git, withheld, 'sync');
      const incoming = await git.fetch(withheld);
      if (!incoming) return;
      const { settlements, conflicts, released } = await settleClashes(this.context, survey, incoming);
      await incoming.merge(settlements);
      Object.assign(this.report, { received: incoming.paths.length, conflicts });
      await host.vault.catchUp?.([...incoming.paths, ...settlements.map(({ path }) => path)]);
      await ledger.refresh();
      await ledger.append(
        released.map((original) => ({ type: 'unfossil', original })),
        host.now(),
      );
    });
  }

  push(cycle?: string): Promise<void> {
    return this.step(async (git, withheld) => {
      await this.commit(git, withheld, cycle ? 'cycle' : 'sync');
      this.report.isPushed = await git.push();
    });
  }

  private async commit(git: Git, withheld: string[], what: string): Promise<void> {
    this.report.oversized = await git.commitAll(`atropos: ${what} ${dayOf(this.context.host.now())}`, withheld);
  }

  private async step(work: (git: Git, withheld: string[]) => Promise<void>): Promise<void> {
    const { git, vault } = this.context.host;
    if (this.report.failure) return;
    try {
      if (!git) throw new ReasonedError({ code: 'sync.no-git' });
      // Settings from Atropos 1.x hold its key until the plugin has moved it.
      const settings = await readStoredSettings(vault);
      const holdsKey = isObject(settings) && Boolean(settings.apiKey);
      await work(await git(), [
        ...WORKSPACE_FILES.map((name) => `${vault.configDir}/${name}`),
        ...(holdsKey ? [vault.settingsPath] : []),
      ]);
    } catch (error) {
      this.report.failure = reasonOf(error);
    }
  }
}

/** The warnings about a sync: its conflicts, the files that it left out, and its failure. */
export function syncWarnings({ conflicts, oversized, failure }: SyncReport): Message[] {
  const warnings: Message[] = [
    ...conflicts.map(({ path, copy }): Message => ({ code: 'sync.conflict', path, copy })),
    ...oversized.map((path): Message => ({ code: 'sync.too-large', path })),
  ];
  return failure ? [...warnings, { code: 'sync.stopped', cause: failure }] : warnings;
}
