import { AtroposError, type Failure } from '../../base/errors';

/** An error in the command line's own words. They are always English, so they are not in the catalogue. */
export class CommandError extends AtroposError {
  constructor(failure: Failure, text: string) {
    super(failure, { code: 'verbatim', text });
  }
}
