import { SecretComponent, type App } from 'obsidian';
import { MOST_CHARACTERS } from '../../ai/epitaph';
import { PROVIDERS } from '../../ai/provider';
import { say } from '../../base/messages';
import { EMBEDDING_MODEL } from '../../decay/policy/policy';
import { deviceText } from '../host/device';
import { OLLAMA_ADDRESS_KEY, secretNameKey } from '../host/network';
import { readWhole, type Form } from './form';
import type { Group, Row } from './settings-tab';

export function summaryGroup(app: App, form: Form): Group {
  const provider = form.state.provider;
  const choices = { none: 'None: use an excerpt', anthropic: 'Anthropic', gemini: 'Gemini', ollama: 'Ollama (local)' };
  const about = `Writes the sentence of each new stub. It gets the note's name and the first ${MOST_CHARACTERS.toLocaleString()} characters of its body.`;
  const rows = [form.choice('aiProvider', 'Provider', about, choices, form.reload)];
  if (provider === 'none') return { heading: 'Summaries', rows };

  const key: Row = {
    name: 'API key',
    desc: "Kept in Obsidian's secret storage on this device, and never in the vault.",
    render: (setting) =>
      void setting.addComponent((element) =>
        new SecretComponent(app, element)
          .setValue(deviceText(app, secretNameKey(provider)))
          .onChange((name) => app.saveLocalStorage(secretNameKey(provider), name)),
      ),
  };
  return {
    heading: 'Summaries',
    rows: [
      ...rows,
      ...(provider === 'ollama' ? [] : [key]),
      form.text('aiModel', 'Model', 'Leave it empty for the default.', { placeholder: PROVIDERS[provider].model }),
      form.text(
        'aiMaxCalls',
        'Calls for each cycle',
        'Notes beyond this get an excerpt, and can be summarized later.',
        { type: 'number', read: (typed) => readWhole(typed, 'calls') },
      ),
      form.button('Test the provider', 'Sends one made-up sentence, and none of your notes.', 'Test', () =>
        form.port.api.testProvider().then(say),
      ),
    ],
  };
}

export function recallGroup(app: App, form: Form): Group {
  const address: Row = {
    name: 'Ollama address',
    desc: 'For this device only.',
    render: (setting) =>
      void setting.addText((input) =>
        input
          .setPlaceholder(PROVIDERS.ollama.address)
          .setValue(deviceText(app, OLLAMA_ADDRESS_KEY))
          .onChange((value) => app.saveLocalStorage(OLLAMA_ADDRESS_KEY, value)),
      ),
  };
  return {
    heading: 'Finding notes again',
    rows: [
      form.toggle('dejaVu', 'Déjà vu', 'A quiet notice when a new note closely resembles a fossil.'),
      form.toggle(
        'enableSemanticLinks',
        'Embeddings',
        'Ollama finds related notes and ranks search by meaning. Without it, shared words do.',
      ),
      form.text('embeddingModel', 'Embedding model', 'Leave it empty for the default.', {
        placeholder: EMBEDDING_MODEL,
      }),
      address,
    ],
  };
}
