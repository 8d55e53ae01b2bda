import { apiVersion, Platform, type Plugin } from 'obsidian';
import { AtroposError } from '../base/errors';
import type { Checkup } from '../engine/host/checkup';
import { showCheckup } from '../ui/dialogs/checkup';
import type { Shell } from '../ui/parts/port';

const CHECKED_KEY = 'atropos-checked';

/** Lets no note be written on a device before the check has passed there, with these versions of the app and the plugin. */
export class InstallationGuard {
  /** Where the results are shown, once the session has a shell. */
  shell?: Shell;
  private readonly about: string;
  /** It is not tried again unasked, or each opened note would make scratch files and a dialog. */
  private hasFailed = false;

  constructor(private readonly plugin: Plugin) {
    this.about = `Atropos ${plugin.manifest.version}, Obsidian ${apiVersion}, ${Platform.isDesktopApp ? 'desktop' : Platform.isIosApp ? 'iOS' : 'Android'}`;
  }

  async beforeWriting(check: () => Promise<Checkup>): Promise<void> {
    if (this.plugin.app.loadLocalStorage(CHECKED_KEY) === this.about) return;
    if (!this.hasFailed) this.hear(await check(), false);
    if (this.hasFailed)
      throw new AtroposError(
        'failed',
        'No note was changed, because a check of this installation failed. Run "Check this installation" to see which.',
      );
  }

  hear(checkup: Checkup, wasAsked: boolean): void {
    this.hasFailed = !checkup.ok;
    this.plugin.app.saveLocalStorage(CHECKED_KEY, checkup.ok ? this.about : null);
    if (this.shell && (wasAsked || !checkup.ok)) showCheckup(this.shell, checkup, this.about);
  }
}
