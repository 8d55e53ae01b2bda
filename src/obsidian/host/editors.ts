import { diffChars, diffLines, type ChangeObject } from 'diff';
import { MarkdownView, type App, type Editor } from 'obsidian';
import { difference, type Edit } from '../../markdown/edit';
import { bodyStart } from '../../markdown/frontmatter';

const MAX_DIFF_STEPS = 2000;

export function viewsOf(app: App, path?: string): MarkdownView[] {
  return app.workspace
    .getLeavesOfType('markdown')
    .flatMap(({ view }) =>
      view instanceof MarkdownView && (path === undefined || view.file?.path === path) ? [view] : [],
    );
}

/** Tabs in the background have no editor yet, so their state is asked. */
export function openNotes(app: App): Set<string> {
  const files = app.workspace.getLeavesOfType('markdown').map((leaf) => leaf.getViewState().state?.file);
  return new Set(files.filter((file) => typeof file === 'string'));
}

/** Changes only the characters that differ, so that the cursor, folds and scroll position stay. */
export function editInPlace(editor: Editor, before: string, after: string): void {
  const [oldBody, newBody] = [bodyStart(before), bodyStart(after)];
  const lines = editsOf(
    before.slice(oldBody),
    after.slice(newBody),
    oldBody,
    diffLines(before.slice(oldBody), after.slice(newBody), { maxEditLength: MAX_DIFF_STEPS }),
  );
  const edits = [
    difference(before.slice(0, oldBody), after.slice(0, newBody)),
    ...lines.flatMap(({ at, remove, insert }) =>
      editsOf(remove, insert, at, diffChars(remove, insert, { maxEditLength: MAX_DIFF_STEPS / 10 })),
    ),
  ];
  const changes = edits
    .filter(({ remove, insert }) => remove !== insert)
    .map(({ at, remove, insert }) => ({
      from: editor.offsetToPos(at),
      to: editor.offsetToPos(at + remove.length),
      text: insert,
    }));
  editor.transaction({ changes });
}

/** Without `parts`, where the texts differ too much, it is one edit. */
function editsOf(before: string, after: string, start: number, parts: Array<ChangeObject<string>> | undefined): Edit[] {
  if (!parts) {
    const edit = difference(before, after);
    return [{ ...edit, at: start + edit.at }];
  }
  const edits: Edit[] = [];
  let at = start;
  let open: Edit | undefined;
  for (const { value, added, removed } of parts) {
    if (!added && !removed) open = undefined;
    else {
      if (!open) edits.push((open = { at, remove: '', insert: '' }));
      open[added ? 'insert' : 'remove'] += value;
    }
    if (!added) at += value.length;
  }
  return edits;
}
