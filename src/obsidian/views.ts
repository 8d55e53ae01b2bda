import { ItemView, type App, type Plugin, type WorkspaceLeaf } from 'obsidian';
import { VIEWS, type ViewName } from '../ui/parts/view-names';
/** What fills a view's tab, once the plugin has started. */
export interface ViewContent {
  /** Draws the view into the element, and gives the call that removes it again. */
  mount: (name: ViewName, element: HTMLElement) => () => void;
}

export function registerViews(plugin: Pick<Plugin, 'registerView'>, content: Promise<ViewContent>): void {
  for (const name of Object.keys(VIEWS) as ViewName[]) {
    plugin.registerView(`atropos-${name}`, (leaf) => viewFor(name, leaf, content));
  }
}

export async function openView({ workspace }: App, name: ViewName): Promise<void> {
  const type = `atropos-${name}`;
  const [open] = workspace.getLeavesOfType(type);
  const leaf = open ?? (VIEWS[name].isPanel ? workspace.getRightLeaf(false) : null) ?? workspace.getLeaf('tab');
  if (!open) await leaf.setViewState({ type, active: true });
  await workspace.revealLeaf(leaf);
}

/**
 * The class is declared in here to capture `name`: the app asks a view for its type before a subclass has set any
 * field.
 */
function viewFor(name: ViewName, leaf: WorkspaceLeaf, content: Promise<ViewContent>): ItemView {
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

    /** Resolves at once, or neither would ever finish: the content waits for the app's layout, which waits for its views. */
    protected override onOpen(): Promise<void> {
      this.contentEl.addClass('atropos-host');
      unmount = content.then((ready) => ready.mount(name, this.contentEl));
      return Promise.resolve();
    }

    protected override onClose(): Promise<void> {
      void unmount?.then((close) => close());
      return Promise.resolve();
    }
  }
  return new AtroposView(leaf);
}
