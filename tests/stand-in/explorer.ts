import { TFolder } from './vault';
import { ItemView } from './workspace';

/** The file explorer's rows, with the markup that the app is reported to have. They are made anew at each change. */
export class ExplorerView extends ItemView {
  getViewType() {
    return 'file-explorer';
  }

  async onOpen() {
    for (const event of ['create', 'delete', 'rename'])
      this.registerEvent(this.leaf.workspace.vault.on(event, () => this.draw()));
    this.draw();
  }

  draw(collapsed = (this.collapsed ??= new Set(['_fossilized']))) {
    const entries = [...this.leaf.workspace.vault.entries.values()].filter(
      ({ path }) => !path.startsWith('.') && !/\.json$|^\/?$/.test(path),
    );
    const fill = (parent, folder) => {
      const own = entries.filter(({ path }) => path.slice(0, path.lastIndexOf('/') + 1) === folder);
      for (const entry of own.sort(
        (a, b) => (b instanceof TFolder) - (a instanceof TFolder) || a.path.localeCompare(b.path),
      )) {
        const kind = entry instanceof TFolder ? 'nav-folder' : 'nav-file';
        const item = parent.createDiv({ cls: kind });
        item.createDiv({
          cls: `${kind}-title`,
          text: entry.path.replace(/^.*\/|\.md$/g, ''),
          attr: { 'data-path': entry.path },
        });
        if (entry instanceof TFolder && !collapsed.has(entry.path))
          fill(item.createDiv({ cls: 'nav-folder-children' }), `${entry.path}/`);
      }
    };
    this.contentEl.empty();
    fill(this.contentEl, '');
  }
}
