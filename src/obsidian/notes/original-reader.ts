import { StateEffect, StateField, type EditorState, type Extension } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, WidgetType, type ViewUpdate } from '@codemirror/view';
import { Keymap, MarkdownRenderChild, MarkdownRenderer } from 'obsidian';
import { reasonOf } from '../../base/errors';
import { say, t } from '../../base/messages';
import { inertNote } from '../../markdown/inert-note';
import { isVaultNote } from '../host/outside';
import type { NoteContext } from './context';
import { pathOf } from './editor-marks';

/** How many characters at the start of a note are searched for a stub's callout. */
const HEAD = 10_000;
const MOST_CHARACTERS = 200_000;
/**
 * The `<` of a Templater command, in each spelling that is rendered as `<%`. Templater runs `<%+ %>` in any rendered
 * text, even in code, so an invisible space is put after it.
 */
const COMMAND_OPENER = /(?:<|&lt;?|&#0*60;?|&#x0*3c;?)(?=\\?%|&(?:percnt|#0*37|#x0*25))/gi;

/** A fossil's original, rendered where its stub is shown. Reading it is not use. */
export class OriginalReader extends MarkdownRenderChild {
  private isGone = false;

  constructor(
    private readonly stub: string,
    private readonly context: NoteContext,
  ) {
    super(createDiv({ cls: 'atropos-original markdown-rendered' }));
  }

  override onload(): void {
    const { containerEl } = this;
    this.registerDomEvent(containerEl, 'click', (event) => this.followLink(event));
    this.show().catch((error: unknown) =>
      containerEl.createEl('p', { cls: 'atropos-invalid', text: say(reasonOf(error)) }),
    );
  }

  override onunload(): void {
    this.isGone = true;
    this.containerEl.remove();
  }

  private async show(): Promise<void> {
    const { containerEl, stub, context } = this;
    const body = await context.port.api.bodyOf(stub);
    if (this.isGone) return;
    const shown =
      body.length > MOST_CHARACTERS
        ? `${body.slice(0, MOST_CHARACTERS)}\n\n*${t('in-note.restore-to-read-on')}*`
        : body;
    // The stub's path is the note's home, from which its images and links resolve.
    await MarkdownRenderer.render(
      context.app,
      inertNote(shown).replace(COMMAND_OPENER, '$&\u200B'),
      containerEl,
      stub,
      this,
    );
    containerEl.querySelectorAll('input').forEach((input) => (input.disabled = true));
  }

  private followLink(event: MouseEvent): void {
    const link = (event.target as HTMLElement).closest('a.internal-link')?.getAttribute('data-href');
    if (!link) return;
    event.preventDefault();
    event.stopPropagation();
    void this.context.app.workspace.openLinkText(link, this.stub, Keymap.isModEvent(event));
  }
}

class OriginalWidget extends WidgetType {
  private static readonly readers = new WeakMap<HTMLElement, OriginalReader>();

  constructor(
    private readonly stub: string,
    private readonly context: NoteContext,
  ) {
    super();
  }

  override eq(other: OriginalWidget): boolean {
    return other.stub === this.stub;
  }

  toDOM(): HTMLElement {
    const reader = new OriginalReader(this.stub, this.context);
    OriginalWidget.readers.set(reader.containerEl, reader);
    reader.load();
    return reader.containerEl;
  }

  override destroy(element: HTMLElement): void {
    OriginalWidget.readers.get(element)?.unload();
  }
}

function stubIn(state: EditorState): string | undefined {
  const path = pathOf(state);
  return path !== undefined && isVaultNote(path) && /^> ?\[!fossil\]/m.test(state.sliceDoc(0, HEAD)) ? path : undefined;
}

/**
 * Shows a fossil's original in an editor, below the stub's last line. It stays while the cursor is in the callout,
 * which the app then shows as source.
 */
export function originalInEditor(context: NoteContext): Extension {
  const setStub = StateEffect.define<string | undefined>();
  const stub = StateField.define<string | undefined>({
    create: stubIn,
    update: (path, { effects }) => effects.reduce((last, effect) => (effect.is(setStub) ? effect.value : last), path),
  });
  const widget = EditorView.decorations.compute([stub, 'doc'], (state) => {
    const path = state.field(stub);
    return path === undefined
      ? Decoration.none
      : Decoration.set(
          Decoration.widget({ widget: new OriginalWidget(path, context), block: true, side: 1 }).range(
            state.doc.length,
          ),
        );
  });
  // A field cannot read the app's own field while that may be in the middle of its update.
  const watcher = ViewPlugin.define((view) => ({
    update({ state, startState, docChanged }: ViewUpdate): void {
      if ((docChanged || pathOf(state) !== pathOf(startState)) && stubIn(state) !== state.field(stub))
        queueMicrotask(() => view.dispatch({ effects: setStub.of(stubIn(view.state)) }));
    },
  }));
  return [stub, widget, watcher];
}
