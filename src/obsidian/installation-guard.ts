import { apiVersion, Platform, type App } from 'obsidian';
import { AtroposError } from '../base/errors';
import { inEnglish, say, type Message } from '../base/messages';
import type { Checkup } from '../engine/host/checkup';
import { showCheckup } from '../ui/dialogs/checkup';
import type { Shell } from '../ui/parts/port';

const CHECKED_KEY = 'atropos-checked';

/** Lets no note be written on a device before the check has passed there, with these versions of the app and the plugin. */
export class InstallationGuard {
  /** Where the results are shown, once the session has a shell. */
  shell?: Shell;
  /** The versions and the platform. A check that passed counts only for as long as these stay the same. */
  private readonly versions: Message;
  /**
   * After a failure the check runs again only on request. Otherwise each opened note would make scratch files and
   * a dialog.
   */
  private hasFailed = false;

  constructor(
    private readonly app: App,
    pluginVersion: string,
  ) {
    const platform = Platform.isDesktopApp ? 'desktop' : Platform.isIosApp ? 'iOS' : 'Android';
    this.versions = { code: 'plugin.versions', plugin: pluginVersion, app: apiVersion, platform };
  }

  async beforeWriting(check: () => Promise<Checkup>): Promise<void> {
    if (this.app.loadLocalStorage(CHECKED_KEY) === inEnglish(this.versions)) return;
    if (!this.hasFailed) this.hear(await check(), false);
    if (this.hasFailed) throw new AtroposError('failed', { code: 'plugin.installation-check-failed' });
  }

  hear(checkup: Checkup, wasAsked: boolean): void {
    this.hasFailed = !checkup.ok;
    this.app.saveLocalStorage(CHECKED_KEY, checkup.ok ? inEnglish(this.versions) : null);
    if (this.shell && (wasAsked || !checkup.ok)) showCheckup(this.shell, checkup, say(this.versions));
  }
}
