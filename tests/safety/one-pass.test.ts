import { expect, test } from 'vitest';
import { scanBody } from '../../src/markdown/scan';

/** How many characters the searches of a scan pass over. Unlike its time, that is the same on every machine. */
function charactersSearched(text) {
  const { indexOf } = String.prototype;
  let searched = 0;
  String.prototype.indexOf = function (token, from = 0) {
    const at = indexOf.call(this, token, from);
    searched += (at < 0 ? this.length : at) - from;
    return at;
  };
  try {
    scanBody(text);
  } finally {
    String.prototype.indexOf = indexOf;
  }
  return searched;
}

test.each(['[[', '![[a|', '<!--', '` ``'])(
  'twice as many of the opener %s take twice the search, not four times',
  (opener) => {
    const [few, many] = [1000, 2000].map((times) => charactersSearched(`Text ${opener.repeat(times)}`));
    expect(many).toBeLessThan(few * 2.5);
  },
);
