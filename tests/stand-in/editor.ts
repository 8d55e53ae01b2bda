import { Compartment, EditorState, StateField } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { difference } from '../../src/markdown/edit';

const constant = () => StateField.define({ create: () => undefined, update: (value) => value });
export const [editorInfoField, editorLivePreviewField] = [constant(), constant()];
const fromPlugins = new Compartment();

const headEnd = (state) => /^---\n[^]*?\n---(?:\n|$)/.exec(state.doc.toString())?.[0].length ?? 0;

function changesOf(transaction) {
  const changes = [];
  transaction.changes.iterChanges((from, to, _fromAfter, _toAfter, insert) => changes.push({ from, to, insert }));
  return changes;
}

/** Live Preview filters transactions that touch the frontmatter, by a rule that is not public. These are the kinds reported. */
const FILTERS = {
  whole: (transaction) =>
    changesOf(transaction).some(({ from }) => from < headEnd(transaction.startState)) ? [] : transaction,
  part: (transaction) => ({
    changes: changesOf(transaction).filter(({ from }) => from >= headEnd(transaction.startState)),
  }),
  /** Another plugin's, which lets only the first change through wherever it is. */
  first: (transaction) => ({ changes: changesOf(transaction).slice(0, 1) }),
};

/** Obsidian's `Editor` around a real CodeMirror. */
export class Editor {
  constructor(changed, filter, info) {
    const extensions = [
      EditorState.transactionFilter.of(FILTERS[filter]),
      editorInfoField.init(() => info),
      editorLivePreviewField.init(() => info.mode !== 'source'),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Note' }),
      EditorView.updateListener.of(
        ({ transactions }) =>
          transactions.some((step) => step.isUserEvent('input') || step.isUserEvent('delete')) && changed(),
      ),
      // The app logs what an extension throws, and turns that extension off.
      EditorView.exceptionSink.of((error) =>
        setTimeout(() => {
          throw error;
        }),
      ),
      fromPlugins.of([]),
    ];
    this.cm = new EditorView({ state: EditorState.create({ extensions }) });
    this.changed = changed;
  }

  configure(extensions) {
    this.cm.dispatch({ effects: fromPlugins.reconfigure(extensions) });
  }

  get text() {
    return this.cm.state.doc.toString();
  }

  get cursor() {
    return this.cm.state.selection.main.head;
  }

  set cursor(anchor) {
    this.cm.dispatch({ selection: { anchor }, filter: false });
  }

  getValue = () => this.text;

  offsetToPos(offset) {
    const { number, from } = this.cm.state.doc.lineAt(offset);
    return { line: number - 1, ch: offset - from };
  }

  transaction({ changes }) {
    const { doc } = this.cm.state;
    const offsetOf = ({ line, ch }) => doc.line(line + 1).from + ch;
    this.cm.dispatch({
      changes: changes.map(({ from, to, text }) => ({ from: offsetOf(from), to: offsetOf(to), insert: text })),
    });
    if (!this.cm.state.doc.eq(doc)) this.changed();
  }

  /** What the app does when the file changes: no filter sees it. */
  load(text) {
    const { at, remove, insert } = difference(this.text, text);
    this.cm.dispatch({ changes: { from: at, to: at + remove.length, insert }, filter: false });
  }
}
