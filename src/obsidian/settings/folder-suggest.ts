import { AbstractInputSuggest, type App } from 'obsidian';
import { fold } from '../../base/words';
import { isArchived } from '../../markdown/paths';

export class FolderSuggest extends AbstractInputSuggest<string> {
  constructor(app: App, input: HTMLInputElement, onPick: (folder: string) => void) {
    super(app, input);
    this.onSelect((folder) => {
      this.setValue(folder);
      this.close();
      onPick(folder);
    });
  }

  renderSuggestion(folder: string, element: HTMLElement): void {
    element.setText(folder);
  }

  protected getSuggestions(query: string): string[] {
    return foldersOf(this.app).filter((path) => fold(path).includes(fold(query.trim())));
  }
}

export function foldersOf(app: App): string[] {
  return app.vault
    .getAllFolders(false)
    .map(({ path }) => path)
    .filter((path) => !isArchived(`${path}/`))
    .sort();
}
