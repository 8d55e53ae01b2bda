import { Component, type MarkdownView } from 'obsidian';
import { say } from '../../base/messages';
import { FOSSILIZED } from '../../markdown/levels';
import { isNotePath, isOriginalPath, nameOf } from '../../markdown/paths';
import type { Why } from '../../report/why';
import { longDay } from '../../ui/parts/format';
import { viewsOf } from '../host/editors';
import type { NoteContext } from './context';

interface Bar {
  text: string;
  /** What the Restore button brings back. */
  fossil?: string;
}

const NEXT: Partial<Record<Why['phase'], string>> = {
  active: 'It comes back',
  drought: 'It will be flagged',
  disconnected: 'It will be disconnected',
  fossilized: 'It will be fossilized',
};

/** One line above a faded note's properties, a stub or an original. It is outside the text, so it stays in view in every mode. */
export class NoteBars extends Component {
  private readonly bars = new Map<MarkdownView, { element: HTMLElement; key: string }>();
  private round = 0;

  constructor(private readonly context: NoteContext) {
    super();
  }

  override onload(): void {
    const { workspace, metadataCache } = this.context.app;
    const refresh = (): void => void this.refresh();
    this.registerEvent(workspace.on('file-open', refresh));
    this.registerEvent(workspace.on('layout-change', refresh));
    this.registerEvent(
      metadataCache.on('changed', (file) => viewsOf(this.context.app).some((view) => view.file === file) && refresh()),
    );
    this.register(this.context.onChange((path) => path === undefined && refresh()));
    refresh();
  }

  override onunload(): void {
    this.round++;
    for (const view of this.bars.keys()) this.draw(view, undefined);
  }

  private async refresh(): Promise<void> {
    const round = ++this.round;
    const views = viewsOf(this.context.app);
    for (const view of this.bars.keys()) if (!views.includes(view)) this.draw(view, undefined);
    for (const view of views) {
      // A vault that cannot be read says so in the views and at the next cycle.
      const bar = await this.barFor(view.file?.path ?? '').catch(() => undefined);
      if (round !== this.round) return;
      this.draw(view, bar);
    }
  }

  private async barFor(path: string): Promise<Bar | undefined> {
    const { app, port } = this.context;
    if (isOriginalPath(path))
      return {
        text: `This is the original of the fossil "${nameOf(await port.api.homeOf(path))}". Editing it brings the note back.`,
        fossil: path,
      };
    if (!isNotePath(path) || !Number(app.metadataCache.getCache(path)?.frontmatter?.decay_level)) return undefined;
    const why = await port.api.glance(path);
    if (why?.level === FOSSILIZED) return { text: 'This note is fossilized. You can read it here.', fossil: path };
    return why?.level ? { text: fadedLine(why) } : undefined;
  }

  private draw(view: MarkdownView, bar: Bar | undefined): void {
    const key = JSON.stringify(bar);
    if (this.bars.get(view)?.key === key) return;
    this.bars.get(view)?.element.remove();
    this.bars.delete(view);
    if (!bar) return;
    const { text, fossil } = bar;
    const element = createDiv({ cls: 'atropos-note-bar', attr: { role: 'status' } });
    element.createSpan({ text });
    if (fossil !== undefined)
      element
        .createEl('button', { cls: 'mod-cta', text: 'Restore' })
        .addEventListener('click', () => this.context.follow(fossil));
    view.contentEl.before(element);
    this.bars.set(view, { element, key });
  }
}

function fadedLine({ lastUse, next: [step], held, problem }: Why): string {
  if (problem) return `This note has faded, and cannot be changed: ${say(problem)}.`;
  if (step?.phase === 'active') return 'This note had faded. You have used it, so it is on its way back.';
  const then = step
    ? `${NEXT[step.phase]} ${step.due ? 'at the next cycle' : `on ${longDay(step.day)}`}, unless you use it.`
    : `It fades no further${held ? `, because ${say(held)}` : ''}.`;
  return `Last used on ${longDay(lastUse.day)}. ${then}`;
}
