import { messageOf } from '../base/errors';
import { inEnglish } from '../base/messages';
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
      throw new ProviderError(
        'fatal',
        `${PROVIDERS[this.provider].label} needs a key. ${network.keyHint(this.provider)}`,
      );
    for (let tries = 1; ; tries++) {
      this.calls++;
      try {
        await this.rest;
        return await this.once(work, key);
      } catch (error) {
        const {
          trouble,
          message,
          wait = FIRST_WAIT * tries,
        } = error instanceof ProviderError ? error : unreachable(error);
        const remedy =
          trouble === 'model'
            ? ` Choose another model in the settings, or with "${this.limits.modelKey ?? 'ai.model'}" in ${CONFIG_FILE}.`
            : '';
        if (trouble === 'busy' && tries < MOST_TRIES && wait <= LONGEST_WAIT && !this.isSpent)
          this.rest = Promise.all([this.rest, sleep(wait)]);
        else
          throw new ProviderError(
            trouble === 'note' ? 'note' : 'fatal',
            `${inEnglish(destinationOf(network, this.provider))}: ${redacted(message, key)}.${remedy}`,
          );
      }
    }
  }

  /** A race, because not every way of making a request can be aborted. */
  private async once<Result>(work: (call: Call) => Promise<Result>, key: string): Promise<Result> {
    const { network } = this.host;
    const timeout = network.timeout ?? PROVIDERS[this.provider].timeout;
    const stop = new AbortController();
    const over = new Promise<never>((_resolve, reject) => {
      const on = (signal: AbortSignal | undefined, reason: string): void => {
        const fail = (): void => reject(new ProviderError('fatal', reason));
        if (signal?.aborted) fail();
        signal?.addEventListener('abort', fail, { signal: stop.signal });
      };
      on(AbortSignal.timeout(timeout), `it did not answer within ${timeout / 1000} seconds`);
      on(this.limits.signal, 'the call was cancelled');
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
  return new ProviderError(isAbsent ? 'fatal' : 'busy', `it cannot be reached (${messageOf(error)})`);
}

function redacted(message: string, key: string): string {
  const secrets = key.split(/\s+/).filter(Boolean);
  return secrets
    .reduce((text, secret) => text.replaceAll(secret, '(key)'), message)
    .replace(/:\/\/[^\s/]*@/g, '://')
    .replace(/\s+/g, ' ')
    .slice(0, 300);
}
