import { reasonOf } from '../base/errors';
import type { Message } from '../base/messages';
import { CONFIG_FILE } from '../decay/policy/config';
import { addressFor, destinationOf, ProviderError, PROVIDERS, type Call, type Network, type Remote } from './provider';

const MOST_TRIES = 3;
const LONGEST_WAIT = 60_000;
const FIRST_WAIT = 1000;

export interface Surroundings {
  network: Network;
  sleep: (milliseconds: number) => Promise<void>;
}

/** Calls to one provider: each is bounded in time, tried again when the provider is busy, and counted. */
export class Connection {
  calls = 0;
  /** A wait that the provider asked for holds back every call, not only the one that was told. */
  private rest: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly host: Surroundings,
    private readonly provider: Remote,
    private readonly model: string,
    private readonly limits: { calls?: number; signal?: AbortSignal; modelKey?: string } = {},
  ) {}

  get isSpent(): boolean {
    return this.calls >= (this.limits.calls ?? Infinity) || this.limits.signal?.aborted === true;
  }

  /** Throws only a `ProviderError`, whose message names the provider and never holds the key. */
  async call<Result>(work: (call: Call) => Promise<Result>): Promise<Result> {
    const { network, sleep } = this.host;
    const key = network.keyOf(this.provider)?.trim() ?? '';
    if (!key && this.provider !== 'ollama')
      throw new ProviderError('fatal', {
        code: 'ai.needs-key',
        provider: PROVIDERS[this.provider].label,
        hint: network.keyHint(this.provider),
      });
    for (let tries = 1; ; tries++) {
      this.calls++;
      try {
        await this.rest;
        return await this.once(work, key);
      } catch (error) {
        const failure = error instanceof ProviderError ? error : unreachable(error);
        const { trouble, wait = FIRST_WAIT * tries } = failure;
        if (trouble === 'busy' && tries < MOST_TRIES && wait <= LONGEST_WAIT && !this.isSpent)
          this.rest = Promise.all([this.rest, sleep(wait)]);
        else throw new ProviderError(trouble === 'note' ? 'note' : 'fatal', this.explain(failure, key));
      }
    }
  }

  /** Why a call failed, with the provider's name and host, and with the remedy if the model is at fault. */
  private explain(failure: ProviderError, apiKey: string): Message {
    const failed = {
      destination: destinationOf(this.host.network, this.provider),
      cause: redactedReason(failure, apiKey),
    };
    return failure.trouble === 'model'
      ? { code: 'ai.model-failed', ...failed, key: this.limits.modelKey ?? 'ai.model', file: CONFIG_FILE }
      : { code: 'ai.call-failed', ...failed };
  }

  /** A race, because not every way of making a request can be aborted. */
  private async once<Result>(work: (call: Call) => Promise<Result>, key: string): Promise<Result> {
    const { network } = this.host;
    const timeout = network.timeout ?? PROVIDERS[this.provider].timeout;
    const stop = new AbortController();
    const over = new Promise<never>((_resolve, reject) => {
      const on = (signal: AbortSignal | undefined, reason: Message): void => {
        const fail = (): void => reject(new ProviderError('fatal', reason));
        if (signal?.aborted) fail();
        signal?.addEventListener('abort', fail, { signal: stop.signal });
      };
      on(AbortSignal.timeout(timeout), { code: 'ai.timed-out', seconds: timeout / 1000 });
      on(this.limits.signal, { code: 'ai.cancelled' });
    });
    try {
      return await Promise.race([
        over,
        work({
          fetch: network.fetch,
          address: addressFor(network, this.provider),
          key,
          model: this.model,
          signal: stop.signal,
        }),
      ]);
    } finally {
      stop.abort();
    }
  }
}

/** A connection that was dropped is worth another try. One that nobody answers is not. */
function unreachable(error: unknown): ProviderError {
  let causes = '';
  for (let cause = error; cause instanceof Error; cause = cause.cause)
    causes += `${cause.message} ${(cause as { code?: string }).code} `;
  const isAbsent = /REFUSED|ENOTFOUND|EAI_AGAIN|NAME_NOT_RESOLVED|INTERNET_DISCONNECTED|invalid url|scheme/i.test(
    causes,
  );
  return new ProviderError(isAbsent ? 'fatal' : 'busy', { code: 'ai.unreachable', cause: reasonOf(error) });
}

/**
 * The reason of a failure, safe to show. A provider's words may repeat the key or an address with a password, or go
 * on for pages. If they do, only the cleaned text is passed on, because the reason's parameters hold those words too.
 */
function redactedReason({ reason, message }: ProviderError, key: string): Message {
  const secrets = key.split(/\s+/).filter(Boolean);
  const cleaned = secrets
    .reduce((text, secret) => text.replaceAll(secret, '(key)'), message)
    .replace(/:\/\/[^\s/]*@/g, '://')
    .replace(/\s+/g, ' ')
    .slice(0, 300);
  return cleaned === message ? reason : { code: 'verbatim', text: cleaned };
}
