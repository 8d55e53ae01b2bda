import { digest } from '../../src/base/digest';

/** Seeded answers for the guesses that a test has replaced. Until it is cast, every guess gives its real answer. */
export const dice = {
  seed: 0,
  wrongShare: 0,
  throws: 0,

  cast(seed, wrongShare) {
    Object.assign(this, { seed, wrongShare, throws: 0 });
  },

  below(limit) {
    return Buffer.from(digest(`${this.seed} ${++this.throws}`, 12), 'base64url').readUInt32BE() % limit;
  },

  pick(list) {
    return list[this.below(list.length || 1)];
  },

  isWrong() {
    return this.below(100) < 100 * this.wrongShare;
  },
};
