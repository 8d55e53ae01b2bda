import { inEnglish, isMessage } from '../../src/base/messages';

/** Matches a message whose English holds these words. */
export const saying = (words) => ({
  $$typeof: Symbol.for('jest.asymmetricMatcher'),
  asymmetricMatch: (message) => isMessage(message) && inEnglish(message).includes(words),
  toString: () => `saying ${words}`,
  toAsymmetricMatcher: () => `saying "${words}"`,
});
