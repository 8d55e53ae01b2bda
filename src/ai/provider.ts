import { ReasonedError } from '../base/errors';
import type { Message } from '../base/messages';
import type { ProviderName } from '../decay/policy/config';

export type Remote = Exclude<ProviderName, 'none'>;

export const PROVIDERS: Record<Remote, { label: string; model: string; address: string; timeout: number }> = {
  anthropic: { label: 'Anthropic', model: 'claude-haiku-4-5', address: 'https://api.anthropic.com', timeout: 30_000 },
  gemini: {
    label: 'Gemini',
    model: 'gemini-flash-lite-latest',
    address: 'https://generativelanguage.googleapis.com',
    timeout: 30_000,
  },
  // A local model may first have to be loaded.
  ollama: { label: 'Ollama', model: 'llama3.2', address: 'http://127.0.0.1:11434', timeout: 120_000 },
};

/** How a host reaches providers. Keys and addresses come from it, and never from a file in the vault. */
export interface Network {
  fetch: (url: string | URL | Request, init?: RequestInit) => Promise<Response>;
  keyOf: (provider: Remote) => string | undefined;
  /** Where to put a key that is missing, as a sentence. */
  keyHint: (provider: Remote) => Message;
  addressOf: (provider: Remote) => string | undefined;
  /** In place of each provider's own limit, in milliseconds. */
  timeout?: number;
}

export interface Call {
  fetch: Network['fetch'];
  address: string;
  key: string;
  model: string;
  signal: AbortSignal;
}

export interface Question {
  instructions: string;
  text: string;
}

/** Asks a model one question, and gives its whole answer. */
export type Ask = (call: Call, question: Question) => Promise<string>;

/** The answer is one sentence. The rest is for models that think first, and cannot be told not to. */
export const MAX_ANSWER_TOKENS = 4096;

/** `note`: only this note failed. `busy`: worth another try. `model` and `fatal`: every call would fail alike. */
export type Trouble = 'note' | 'busy' | 'model' | 'fatal';

export class ProviderError extends ReasonedError {
  constructor(
    readonly trouble: Trouble,
    reason: Message,
    /** How long the provider asked us to wait, in milliseconds. */
    readonly wait?: number,
  ) {
    super(reason);
  }
}

export const refusal = (): ProviderError => new ProviderError('note', { code: 'ai.declined' });
export const cutOff = (): ProviderError => new ProviderError('note', { code: 'ai.reply-cut-off' });

/** The error for an HTTP status. `complaint` is what the provider said, if anything. `retryAfter` is in seconds, or a date. */
export function httpError(status: number, complaint: string | undefined, retryAfter?: string | null): ProviderError {
  const isBusy = status === 408 || status === 429 || status >= 500;
  // Gemini answers a bad key with 400, and Anthropic an empty account.
  const isAboutNote =
    status === 413 || (status === 400 && !/api[ _-]?key|credit|billing|location is not/i.test(complaint ?? ''));
  const wait = retryAfter ? Number.parseFloat(retryAfter) * 1000 : undefined;
  const untilDate = Number.isNaN(wait) ? Date.parse(retryAfter ?? '') - Date.now() || undefined : wait;
  return new ProviderError(
    isBusy ? 'busy' : isAboutNote ? 'note' : status === 404 ? 'model' : 'fatal',
    { code: 'ai.http-error', complaint, status },
    untilDate,
  );
}

export function addressFor(network: Network, provider: Remote): string {
  const given = network
    .addressOf(provider)
    ?.trim()
    .replace(/\/+$/, '')
    .replace(/^(https?:\/\/)?:/i, (_start, scheme = '') => `${scheme}127.0.0.1:`);
  if (!given) return PROVIDERS[provider].address;
  // Ollama's own variable is often a bare host, or the address that its server listens on.
  const isBare = !/^https?:\/\//i.test(given);
  const port = isBare && provider === 'ollama' && !/:\d+$/.test(given) ? ':11434' : '';
  return (isBare ? `http://${given}${port}` : given).replace('//0.0.0.0', '//127.0.0.1');
}

/** The provider and its host, without any credentials in the address. */
export function destinationOf(network: Network, provider: Remote): Message {
  const host = addressFor(network, provider).replace(/^\w+:\/\/(?:[^/]*@)?|[/?].*$/g, '');
  return { code: 'ai.destination', provider: PROVIDERS[provider].label, host };
}
