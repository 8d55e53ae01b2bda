import { ReasonedError } from '../base/errors';
import type { Message } from '../base/messages';

/** Git is missing, failed or refused. The reason is one or more whole sentences, with the remedy where there is one. */
export class GitError extends ReasonedError {
  constructor(reason: Message, cause?: unknown) {
    super(reason);
    this.cause = cause;
  }
}
