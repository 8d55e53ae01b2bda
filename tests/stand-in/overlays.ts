export class Modal {
  constructor() {
    this.containerEl = createDiv({ cls: 'modal-container' });
    this.modalEl = this.containerEl.createDiv({ cls: 'modal', attr: { role: 'dialog' } });
    this.titleEl = this.modalEl.createDiv({ cls: 'modal-title' });
    this.contentEl = this.modalEl.createDiv({ cls: 'modal-content' });
    this.escape = ({ key }) => key === 'Escape' && this.close();
  }

  setTitle(title) {
    this.titleEl.setText((this.modalEl.ariaLabel = title));
    return this;
  }

  setCloseCallback(callback) {
    this.closed = callback;
    return this;
  }

  open() {
    document.body.appendChild(this.containerEl);
    document.addEventListener('keydown', this.escape);
  }

  close() {
    document.removeEventListener('keydown', this.escape);
    this.containerEl.remove();
    this.closed?.();
  }
}

/** It stays until it is clicked or hidden, so that a test can read it. */
export class Notice {
  constructor(message) {
    this.messageEl = document.querySelector('.notice-container').createDiv({ cls: 'notice' });
    this.messageEl.append(message);
    this.messageEl.addEventListener('click', () => this.hide());
  }

  hide() {
    this.messageEl.remove();
  }
}

export class Menu {
  items = [];

  addItem(build) {
    const item = {};
    for (const [method, key] of Object.entries({
      setSection: 'section',
      setTitle: 'title',
      setIcon: 'icon',
      onClick: 'click',
    })) {
      item[method] = (value) => Object.assign(item, { [key]: value });
    }
    build(item);
    this.items.push(item);
    return this;
  }
}

export class AbstractInputSuggest {
  constructor(app, input) {
    this.app = app;
    this.input = input;
    input.addEventListener('input', async () => {
      const suggestions = await this.getSuggestions(input.value);
      this.close();
      this.list = input.parentElement.createDiv({ cls: 'suggestion-container' });
      for (const suggestion of suggestions) {
        const item = this.list.createDiv({ cls: 'suggestion-item' });
        this.renderSuggestion(suggestion, item);
        item.addEventListener('click', (event) => this.selected(suggestion, event));
      }
    });
  }

  onSelect(callback) {
    this.selected = callback;
  }

  setValue(value) {
    this.input.value = value;
  }

  close() {
    this.list?.remove();
  }
}

export class SuggestModal extends Modal {
  constructor() {
    super();
    this.inputEl = this.contentEl.createEl('input', { cls: 'prompt-input', type: 'text' });
    const results = this.contentEl.createDiv({ cls: 'prompt-results' });
    this.inputEl.addEventListener('input', async () => {
      const suggestions = await this.getSuggestions(this.inputEl.value);
      results.setText(suggestions.length > 0 ? '' : this.emptyStateText);
      for (const suggestion of suggestions) {
        const item = results.createDiv({ cls: 'suggestion-item' });
        this.renderSuggestion(suggestion, item);
        item.addEventListener('click', (event) => {
          this.close();
          this.onChooseSuggestion(suggestion, event);
        });
      }
    });
  }

  setPlaceholder(text) {
    this.inputEl.placeholder = text;
  }

  setInstructions(instructions) {
    this.modalEl.createDiv({
      cls: 'prompt-instructions',
      text: instructions.map(({ command, purpose }) => `${command} ${purpose}`).join('    '),
    });
  }
}
