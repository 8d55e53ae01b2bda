import { SuggestModal, type App } from 'obsidian';
import { reasonOf } from '../base/errors';
import { say, t } from '../base/messages';
import { folderOf, nameOf } from '../markdown/paths';
import type { SearchResult } from '../recall/search';
import { PHASE_LABELS } from '../report/status';
import type { Port } from '../ui/parts/port';

const MOST_RESULTS = 20;

/** Searches living notes and the full text of fossils. */
export class SearchModal extends SuggestModal<SearchResult> {
  constructor(
    app: App,
    private readonly port: Port,
  ) {
    super(app);
    this.setPlaceholder(t('quick-search.placeholder'));
    this.setInstructions([
      { command: '↵', purpose: t('quick-search.to-open') },
      { command: 'tag: path: phase:', purpose: t('quick-search.to-filter') },
    ]);
  }

  async getSuggestions(query: string): Promise<SearchResult[]> {
    this.emptyStateText = query.trim() ? t('quick-search.no-match') : t('quick-search.type-a-word');
    try {
      const results = query.trim() ? (await this.port.api.search({ query, limit: MOST_RESULTS })).results : [];
      // If the query changed during the search, these results are out of date, so search again.
      return this.inputEl.value === query ? results : await this.getSuggestions(this.inputEl.value);
    } catch (error) {
      this.emptyStateText = say(reasonOf(error));
      return [];
    }
  }

  renderSuggestion({ path, phase, excerpt }: SearchResult, element: HTMLElement): void {
    const title = element.createDiv({ text: nameOf(path) });
    title.createEl('small', {
      cls: 'atropos-result-note',
      text: [say(PHASE_LABELS[phase]), folderOf(path)].filter(Boolean).join(' · '),
    });
    element.createDiv({ cls: 'atropos-detail', text: excerpt });
  }

  onChooseSuggestion({ handle }: SearchResult, event: MouseEvent | KeyboardEvent): void {
    this.port.openNote(handle, event.ctrlKey || event.metaKey);
  }
}
