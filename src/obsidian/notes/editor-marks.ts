import { StateEffect, StateField, type EditorState, type Extension } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, type DecorationSet, type ViewUpdate } from '@codemirror/view';
import { editorInfoField, editorLivePreviewField, Keymap, Platform, type Editor } from 'obsidian';
import type { SeveredLinks } from '../../service/in-place-api';
import { SEVERED_CLASS, type NoteContext } from './context';

interface Marked {
  from: number;
  to: number;
  path: string;
}

const setMarks = StateEffect.define<DecorationSet>();

/**
 * The underlines in one editor. Typing moves them along with the text. One whose words are edited is removed until
 * the note is saved and its links are located again.
 */
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(before, { changes, effects }) {
    let after = before.map(changes);
    changes.iterChangedRanges((_from, _to, from, to) => {
      after = after.update({ filterFrom: from, filterTo: to, filter: (start, end) => end <= from || start >= to });
    });
    for (const effect of effects) if (effect.is(setMarks)) after = effect.value;
    return after;
  },
  provide: (field) => EditorView.decorations.from(field),
});

function markAt(state: EditorState, at: number): Marked | undefined {
  let found: Marked | undefined;
  state
    .field(marks, false)
    ?.between(at, at, (from, to, { spec }) => void (found = { from, to, path: (spec as Marked).path }));
  return found;
}

export function pathOf(state: EditorState): string | undefined {
  return state.field(editorInfoField, false)?.file?.path;
}

/** The dotted underlines in Live Preview and source mode. */
export class EditorMarks {
  readonly extension: Extension;
  private readonly views = new Set<EditorView>();

  constructor(private readonly context: NoteContext) {
    this.extension = [marks, ViewPlugin.define((view) => new Marker(view, context, this.views)), this.clicks()];
  }

  /** The note that the severed link at the cursor led to. */
  targetAtCursor(editor: Editor): string | undefined {
    const view = [...this.views].find(({ state }) => state.field(editorInfoField, false)?.editor === editor);
    return view && markAt(view.state, view.state.selection.main.head)?.path;
  }

  /**
   * Follows a severed link on the same clicks as the app's own links. A plain click is enough in Live Preview and
   * on a touch screen, unless the cursor is already in the words.
   */
  private clicks(): Extension {
    const followed = (event: MouseEvent, view: EditorView): Marked | undefined => {
      const element = (event.target as HTMLElement).closest(`.${SEVERED_CLASS}`);
      const mark =
        element && event.button === 0 && !event.shiftKey && !event.altKey
          ? markAt(view.state, view.posAtDOM(element) + 1)
          : undefined;
      if (!mark || Keymap.isModEvent(event)) return mark;
      const { from, to } = view.state.selection.main;
      const isEdited = view.hasFocus && from <= mark.to && to >= mark.from;
      return !isEdited && (Platform.isMobile || view.state.field(editorLivePreviewField, false)) ? mark : undefined;
    };
    let pressed: Marked | undefined;
    return EditorView.domEventHandlers({
      pointerdown: (event, view) => void (pressed = followed(event, view)),
      // Handled, so that the cursor stays where it is.
      mousedown: () => pressed !== undefined,
      click: (event, view) => {
        const mark = pressed;
        pressed = undefined;
        if (!mark || !(event.target as HTMLElement).closest(`.${SEVERED_CLASS}`)) return false;
        const isLive = view.state.field(editorLivePreviewField, false) === true;
        this.context.follow(mark.path, isLive && Boolean(Keymap.isModEvent(event)));
        return true;
      },
    });
  }
}

/** Asks where one editor's severed links stand, whenever its file is saved or replaced. */
class Marker {
  private path?: string;
  private round = 0;
  /** Underlines that were worked out for a text that the editor does not hold yet. They are shown once it does. */
  private waiting?: { text: string; decorations: DecorationSet };
  private readonly stop: () => void;

  constructor(
    private readonly view: EditorView,
    private readonly context: NoteContext,
    private readonly views: Set<EditorView>,
  ) {
    views.add(view);
    this.stop = context.onChange((path) => (path ?? this.path) === this.path && void this.ask());
    void this.ask();
  }

  update({ state, docChanged }: ViewUpdate): void {
    if (pathOf(state) !== this.path) void this.ask();
    else if (docChanged && this.waiting?.text.length === state.doc.length) queueMicrotask(() => this.show());
  }

  destroy(): void {
    this.round++;
    this.waiting = undefined;
    this.views.delete(this.view);
    this.stop();
  }

  private async ask(): Promise<void> {
    const round = ++this.round;
    const path = (this.path = pathOf(this.view.state));
    const { text, links }: SeveredLinks = await this.context.severedIn(path ?? '');
    const offer = (labels: string[]): void => {
      if (round !== this.round) return;
      const ranges = links.map(({ from, to, path: target }, index) =>
        Decoration.mark({
          class: SEVERED_CLASS,
          path: target,
          attributes: { role: 'link', ...(labels[index] && { 'aria-label': labels[index] }) },
        }).range(from, to),
      );
      this.waiting = { text, decorations: Decoration.set(ranges, true) };
      this.show();
    };
    // The underlines are drawn at once, and get their tooltips when those have been read.
    if (links.length === 0 || this.view.state.field(marks).size === 0) offer([]);
    if (links.length > 0) offer(await Promise.all(links.map(this.context.describe)));
  }

  private show(): void {
    const { waiting, view } = this;
    if (!waiting || (waiting.decorations.size > 0 && waiting.text !== view.state.doc.toString())) return;
    this.waiting = undefined;
    if (waiting.decorations.size + view.state.field(marks).size > 0)
      view.dispatch({ effects: setMarks.of(waiting.decorations) });
  }
}
