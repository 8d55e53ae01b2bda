/** A text that cannot be read or changed safely. It is left alone, and the message says why. */
export class TextError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
