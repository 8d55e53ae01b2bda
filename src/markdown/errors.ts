import { ReasonedError } from '../base/errors';

/** A text that cannot be read or changed safely. It is left alone, and the reason says why. */
export class TextError extends ReasonedError {}
