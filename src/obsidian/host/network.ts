import { requestUrl, type App } from 'obsidian';
import type { Network, Remote } from '../../ai/provider';
import { isObject } from '../../decay/policy/json-file';
import { readStoredSettings } from '../../engine/look/read-policy';
import type { Service } from '../../service/service';
import { deviceText } from './device';

/** Kept for each device by the app, like the secrets themselves, so that no file in the vault can redirect a note or a key. */
export const OLLAMA_ADDRESS_KEY = 'atropos-ollama-address';

export function secretNameKey(provider: Remote): string {
  return `atropos-${provider}-secret`;
}

export function appNetwork(app: App): Network {
  return {
    fetch: fetchThroughApp,
    keyOf: (provider) => {
      const name = deviceText(app, secretNameKey(provider));
      return (name && app.secretStorage.getSecret(name)) || undefined;
    },
    keyHint: () => ({ code: 'plugin.where-to-add-key' }),
    addressOf: (provider) => (provider === 'ollama' ? deviceText(app, OLLAMA_ADDRESS_KEY) : undefined),
  };
}

/** Atropos 1.x kept its key in `data.json`, which is synced and committed. */
export async function moveLegacyKey(app: App, { api, live }: Service): Promise<void> {
  const stored = await readStoredSettings(live.engine.host.vault);
  if (!isObject(stored) || typeof stored.apiKey !== 'string' || stored.apiKey === '') return;
  const provider = stored.aiProvider === 'anthropic' || stored.apiKey.startsWith('sk-ant-') ? 'anthropic' : 'gemini';
  const name = `atropos-${provider}`;
  app.secretStorage.setSecret(name, stored.apiKey);
  app.saveLocalStorage(secretNameKey(provider), name);
  await api.changeSettings({ apiKey: undefined });
}

/** `requestUrl` is free of CORS, which a local Ollama would not pass. */
async function fetchThroughApp(url: string | URL | Request, init: RequestInit = {}): Promise<Response> {
  const { status, headers, arrayBuffer } = await requestUrl({
    url: url instanceof Request ? url.url : String(url),
    method: init.method,
    headers: Object.fromEntries(new Headers(init.headers)),
    body: typeof init.body === 'string' ? init.body : undefined,
    throw: false,
  });
  return new Response(arrayBuffer.byteLength > 0 ? arrayBuffer : null, { status, headers });
}
