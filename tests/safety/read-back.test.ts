import { expect, test, vi } from 'vitest';
import { encode } from '../../src/markdown/encoding';
import { ONE_OF_EACH, World } from '../support/world';

// No known note makes the renderer go wrong, so these tests give it a fault: it swaps two words. A lost word would not
// do, because the count of words in every write catches that too.
vi.mock('../../src/decay/plan/render', async (importOriginal) => {
  const actual = await importOriginal();
  const spoiled = (bytes) =>
    bytes && encode(new TextDecoder().decode(bytes).replace('Precious words', 'words Precious'));
  const render = (...args) => {
    const rendered = actual.render(...args);
    return { ...rendered, bytes: spoiled(rendered.bytes), original: spoiled(rendered.original) };
  };
  return { ...actual, render };
});

test.each(Object.keys(ONE_OF_EACH))(
  '%s is not written if its text cannot be read back from the new bytes',
  async (name) => {
    const [idleDays, text] = Array.isArray(ONE_OF_EACH[name]) ? ONE_OF_EACH[name] : [1, ONE_OF_EACH[name]];
    const world = new World({ ...ONE_OF_EACH, [name]: [idleDays, `${text}\nPrecious words.\n`] });
    const before = world.text(name);
    const { skipped, changes } = await world.cycle();
    expect(world.text(name)).toBe(before);
    expect(skipped).toMatchObject([{ path: name, kind: 'obstacle' }]);
    expect(changes.length).toBeGreaterThanOrEqual(2);
  },
);
