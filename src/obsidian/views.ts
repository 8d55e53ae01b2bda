import { ItemView, type App, type Plugin, type WorkspaceLeaf } from 'obsidian';
import { VIEWS, type ViewName } from '../ui/parts/view-names';
import type { Session } from './session';

export function registerViews(plugin: Plugin, session: Promise<Session>): void {
  for (const name of Object.keys(VIEWS) as ViewName[]) {
    plugin.registerView(`atropos-${name}`, (leaf) => viewFor(name, leaf, session));
  }
}

export async function openView({ workspace }: App, name: ViewName): Promise<void> {
  const type = `atropos-${name}`;
  const [open] = workspace.getLeavesOfType(type);
  const leaf = open ?? (VIEWS[name].isPanel ? workspace.getRightLeaf(false) : null) ?? workspace.getLeaf('tab');
  if (!open) await leaf.setViewState({ type, active: true });
  await workspace.revealLeaf(leaf);
}

/** A closure, because the app asks a view for its type before a subclass has set any field. */
function viewFor(name: ViewName, leaf: WorkspaceLeaf, session: Promise<Session>): ItemView {
  let unmount: Promise<() => void> | undefined;
  class AtroposView extends ItemView {
    getViewType(): string {
      return `atropos-${name}`;
    }

    getDisplayText(): string {
      return VIEWS[name].title;
    }

    override getIcon(): string {
      return VIEWS[name].icon;
    }

    /** It does not wait: the session waits for the layout, and the layout waits for its views. */
    protected override onOpen(): Promise<void> {
      this.contentEl.addClass('atropos-host');
      unmount = session.then((opened) => opened.mount(name, this.contentEl));
      return Promise.resolve();
    }

    protected override onClose(): Promise<void> {
      void unmount?.then((close) => close());
      return Promise.resolve();
    }
  }
  return new AtroposView(leaf);
}
