import { inEnglish, type Message } from './messages';

/** `usage`: wrong arguments or settings. `waiting`: for confirmation or a lock. `failed`: anything else. */
export type Failure = 'usage' | 'waiting' | 'failed';

/** An error that carries its reason as data, so that each host can word it. `message` is the English. */
export class ReasonedError extends Error {
  constructor(readonly reason: Message) {
    super(inEnglish(reason));
  }
}

/** An error that ends an operation. Its reason is fit to show: it names the cause and the remedy. */
export class AtroposError extends ReasonedError {
  constructor(
    readonly failure: Failure,
    reason: Message,
  ) {
    super(reason);
  }
}

/** The reason that an error carries or, for one from the system or a library, its own words. */
export function reasonOf(error: unknown): Message {
  return error instanceof ReasonedError ? error.reason : { code: 'verbatim', text: messageOf(error) };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
