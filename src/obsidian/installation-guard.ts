import { apiVersion, Platform, type App } from 'obsidian';
import { AtroposError, ReasonedError } from '../base/errors';
import { inEnglish, say, type Message } from '../base/messages';
import type { CheckResult, Checkup, Purpose, Writing } from '../engine/host/checkup';
import { checkAgainstWork, checkAgainstWrite } from '../engine/verify/after-failure';
import { showCheckup } from '../ui/dialogs/checkup';
import type { Shell } from '../ui/parts/port';

const CHECKED_KEY = 'atropos-checked';

/** Lets no note decay on a device before the check has passed there, with these versions of the app and the plugin. */
export class InstallationGuard {
  /** Where the results are shown, once the session has a shell. */
  shell?: Shell;
  /** The versions and the platform. A check that passed counts only for as long as these stay the same. */
  private readonly versions: Message;
  /**
   * The check that failed, if the last one did. After a failure the check runs again only on request. Otherwise each
   * opened note would make scratch files and a dialog.
   */
  private failed?: Checkup;

  constructor(
    private readonly app: App,
    pluginVersion: string,
  ) {
    const platform = Platform.isDesktopApp ? 'desktop' : Platform.isIosApp ? 'iOS' : 'Android';
    this.versions = { code: 'plugin.versions', plugin: pluginVersion, app: apiVersion, platform };
  }

  async beforeWriting(check: () => Promise<Checkup>, purpose: Purpose): Promise<void> {
    if (this.app.loadLocalStorage(CHECKED_KEY) === inEnglish(this.versions)) return;
    if (!this.failed) this.hear(await check(), false);
    const against = this.failed && checkAgainstWork(this.failed, purpose);
    if (against) throw new AtroposError('failed', { code: 'plugin.installation-check-failed', ...named(against) });
  }

  beforeWritingNote(writing: Writing): void {
    const against = this.failed && checkAgainstWrite(this.failed, writing);
    if (against) throw new ReasonedError({ code: 'plugin.write-unsafe', ...named(against) });
  }

  hear(checkup: Checkup, wasAsked: boolean): void {
    this.failed = checkup.ok ? undefined : checkup;
    this.app.saveLocalStorage(CHECKED_KEY, checkup.ok ? inEnglish(this.versions) : null);
    if (this.shell && (wasAsked || !checkup.ok)) showCheckup(this.shell, checkup, say(this.versions));
  }
}

function named({ name, detail }: CheckResult): { check: Message; cause: Message } {
  return { check: name, cause: detail ?? { code: 'checkup-dialog.failed' } };
}
