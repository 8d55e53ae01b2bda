/** `usage`: wrong arguments or settings. `waiting`: for confirmation or a lock. `failed`: anything else. */
export type Failure = 'usage' | 'waiting' | 'failed';

/** An error whose message is fit to show: it names the cause and the remedy. */
export class AtroposError extends Error {
  constructor(
    readonly failure: Failure,
    message: string,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
