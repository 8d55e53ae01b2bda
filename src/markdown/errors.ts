/** A text that cannot be read or changed safely. It is left alone, and the message says why. */
export class TextError extends Error {}
