import { Editor } from './editor';
import { Component, Events } from './lifecycle';

export class ItemView extends Component {
  constructor(leaf) {
    super();
    this.leaf = leaf;
    // The app asks this before a subclass has set any field.
    this.containerEl = createDiv({ cls: 'workspace-leaf-content', attr: { 'data-type': this.getViewType() } });
    this.contentEl = this.containerEl.createDiv({ cls: 'view-content' });
  }

  async onOpen() {}
  async onClose() {}
}

export class MarkdownView extends ItemView {
  isDirty = false;

  constructor(leaf, file) {
    super(leaf);
    this.file = file;
    this.editor = new Editor(() => {
      this.isDirty = true;
      leaf.workspace.trigger('editor-change', this.editor, this);
    }, leaf.workspace.editorFilter);
  }

  getViewType() {
    return 'markdown';
  }

  getMode = () => 'source';
  getViewData = () => this.editor.text;

  /** At the cursor. Nothing reaches the disk until `save`. */
  type(text) {
    const at = this.editor.offsetToPos(this.editor.cursor);
    this.editor.transaction({ changes: [{ from: at, to: at, text }] });
    this.editor.cursor += text.length;
  }

  async save() {
    if (!this.isDirty) return;
    this.isDirty = false;
    await this.leaf.workspace.vault.modify(this.file, this.editor.text);
  }

  async onOpen() {
    const { vault } = this.leaf.workspace;
    this.registerEvent(vault.on('modify', (file) => file === this.file && this.reload()));
    await this.reload();
  }

  async onClose() {
    this.editor.cm.destroy();
  }

  async reload() {
    const text = (await this.leaf.workspace.vault.adapter.read(this.file.path))
      .replace(/^\uFEFF/, '')
      .replaceAll('\r\n', '\n');
    if (!this.isDirty) this.editor.load(text);
    this.draw(text.replace(/^---\n[^]*?\n---\n/, ''));
  }

  /** Plain text, but for a callout, which gets the app's elements and goes through the post-processors. */
  draw(body) {
    this.contentEl.empty();
    const page = this.contentEl.createDiv({ cls: 'markdown-preview-view' });
    page.createEl('h1', { text: this.file.path.replace(/^.*\/|\.md$/g, '') });
    const [, kind, title, rest] = /^> \[!(\w+)\] (.*)\n([^]*)/.exec(body) ?? [];
    if (!kind) return void page.createDiv({ text: body });
    const callout = page.createDiv({ cls: 'callout', attr: { 'data-callout': kind } });
    callout.createDiv({ cls: 'callout-title', text: title });
    callout
      .createDiv({ cls: 'callout-content' })
      .createEl('p', { text: rest.replace(/^> |\[\[.*\||\]\].*/gm, '').trim() });
    for (const process of this.leaf.workspace.postProcessors) process(page, { sourcePath: this.file.path });
  }
}

class WorkspaceLeaf {
  constructor(workspace, side) {
    this.workspace = workspace;
    this.side = side;
  }

  getViewState = () => ({ type: this.view?.getViewType(), state: { file: this.view?.file?.path } });

  async setViewState({ type }) {
    const create = this.workspace.viewTypes.get(type);
    if (!create) throw new Error(`No view is registered as ${type}`);
    await this.show(create(this));
  }

  async openFile(file) {
    await this.show(new MarkdownView(this, file));
    this.workspace.activeFile = file;
    this.workspace.trigger('file-open', file);
  }

  async show(view) {
    await this.close();
    this.view = view;
    this.workspace.leaves.add(this);
    this.side.appendChild(view.containerEl);
    view.load();
    await this.workspace.revealLeaf(this);
    await view.onOpen();
  }

  async close() {
    const { view, workspace } = this;
    if (!workspace.leaves.delete(this)) return;
    if (view.file === workspace.activeFile) workspace.activeFile = null;
    await view.save?.();
    await view.onClose();
    view.unload();
    view.containerEl.remove();
  }
}

export class Workspace extends Events {
  leaves = new Set();
  viewTypes = new Map();
  postProcessors = new Set();
  activeFile = null;
  editorFilter = 'whole';
  waiting = [];

  constructor(vault, root) {
    super();
    this.vault = vault;
    this.main = root.createDiv({ cls: 'mod-root' });
    this.right = root.createDiv({ cls: 'mod-right-split' });
  }

  getActiveFile = () => this.activeFile;
  getLeavesOfType = (type) => [...this.leaves].filter(({ view }) => view.getViewType() === type);
  getRightLeaf = () => new WorkspaceLeaf(this, this.right);
  getLeaf = (isNew) => (!isNew && this.getLeavesOfType('markdown')[0]) || new WorkspaceLeaf(this, this.main);

  async revealLeaf(shown) {
    for (const leaf of this.leaves) if (leaf.side === shown.side) leaf.view.containerEl.hidden = leaf !== shown;
  }

  onLayoutReady(callback) {
    if (this.waiting) this.waiting.push(callback);
    else callback();
  }

  async finishLayout() {
    const callbacks = this.waiting;
    this.waiting = null;
    await Promise.all(callbacks.map((callback) => callback()));
  }
}
