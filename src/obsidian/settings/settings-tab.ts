import { PluginSettingTab, requireApiVersion, SettingGroup, type Setting, type SettingDefinitionItem } from 'obsidian';

export interface Row {
  name: string;
  desc?: string;
  render: (setting: Setting) => void;
}

export interface Group {
  heading?: string;
  rows: Row[];
}

/** Shows groups of rows, in the way that this version of the app takes them. */
export class SettingsTab extends PluginSettingTab {
  override icon = 'hourglass';
  private groups: Group[] = [];
  private source?: () => Promise<Group[]>;

  attach(source: () => Promise<Group[]>): Promise<void> {
    this.source = source;
    return this.reload();
  }

  async reload(): Promise<void> {
    this.groups = (await this.source?.()) ?? [];
    if (requireApiVersion('1.13.0')) this.update();
    else if (this.containerEl.isShown()) this.draw();
  }

  /** Reloads the rows only while the tab is closed, so that it is never redrawn while someone is using it. */
  async reloadIfHidden(): Promise<void> {
    const groups = this.containerEl.isShown() ? undefined : await this.source?.();
    if (!groups || this.containerEl.isShown()) return;
    this.groups = groups;
    if (requireApiVersion('1.13.0')) this.update();
  }

  override getSettingDefinitions(): SettingDefinitionItem[] {
    return this.groups.map(({ heading, rows }) => ({
      type: 'group',
      cls: 'atropos-settings',
      heading,
      items: rows.map(withCleanup),
    }));
  }

  /** Draws the tab in Obsidian before 1.13. Later versions call `getSettingDefinitions` instead. */
  override display(): void {
    this.draw();
  }

  private draw(): void {
    this.containerEl.empty();
    for (const { heading, rows } of this.groups) {
      const group = new SettingGroup(this.containerEl).addClass('atropos-settings');
      if (heading) group.setHeading(heading);
      for (const { name, desc = '', render } of rows)
        group.addSetting((setting) => render(setting.setName(name).setDesc(desc)));
    }
  }
}

/** Makes a row remove what it added. The app reuses each row at an update, and clears only its controls. */
function withCleanup(row: Row): Omit<Row, 'render'> & { render: (setting: Setting) => () => void } {
  const render = (setting: Setting): (() => void) => {
    const parts = (): Element[] => [...setting.settingEl.children, ...setting.infoEl.children];
    const before = new Set(parts());
    row.render(setting);
    const added = parts().filter((part) => !before.has(part));
    return () => added.forEach((part) => part.remove());
  };
  return { ...row, render };
}
