import { Notice, Plugin } from 'obsidian';
import { t } from './base/messages';
import { registerCommands } from './obsidian/commands';
import { registerEntrances } from './obsidian/entrances';
import { nextTask } from './obsidian/host/next-task';
import type { Session } from './obsidian/session';
import { SettingsTab } from './obsidian/settings/settings-tab';
import { registerViews } from './obsidian/views';

/**
 * The plugin's entry. Loading it only registers commands and views. The engine is loaded, and the vault read, once
 * the workspace is ready.
 */
export default class AtroposPlugin extends Plugin {
  private session?: Session;

  override onload(): void {
    const tab = new SettingsTab(this.app, this);
    let isLoaded = true;
    this.register(() => (isLoaded = false));

    const session = new Promise<Session>((resolve) => {
      this.app.workspace.onLayoutReady(async () => {
        try {
          // The engine and the session are loaded in separate tasks, so that neither holds up the interface for long.
          await import('./engine/engine').then(nextTask);
          const { openSession } = await import('./obsidian/session');
          const opened = await openSession(this, tab);
          if (isLoaded) resolve((this.session = this.addChild(opened)));
        } catch (error) {
          new Notice(t('plugin.could-not-start', { cause: { code: 'verbatim', text: String(error) } }), 0);
        }
      });
    });

    this.addSettingTab(tab);
    registerViews(this, session);
    registerCommands(this, session);
    registerEntrances(this, session);
  }

  override onExternalSettingsChange(): void {
    this.session?.settingsChanged();
  }
}
