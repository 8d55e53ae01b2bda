import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FORMS, LINTS, Play } from '../support/play';
import { seeded } from '../support/seeded';

const [note, other, line] = [fc.nat(6), fc.nat(6), fc.nat(2)];
const op = (kind, weight, fields = {}) => ({ weight, arbitrary: fc.record({ kind: fc.constant(kind), ...fields }) });
const history = fc.array(
  fc.oneof(
    op('write', 3, { note, other, line, form: fc.nat(FORMS.length - 1) }),
    op('erase', 1, { note, line }),
    op('carry', 4, { note, other, line, isCopy: fc.boolean(), days: fc.constantFrom(0, 0, 3, 40) }),
    op('duplicate', 1, { note }),
    op('merge', 1, { note, other }),
    op('lint', 2, { note, form: fc.nat(LINTS.length - 1) }),
    op('rename', 2, { note, isInApp: fc.boolean(), isReused: fc.boolean() }),
    op('swap', 1, { note, other, isInApp: fc.boolean() }),
    op('cycle', 5, { days: fc.constantFrom(0, 1, 31, 35, 62, 95) }),
    op('days', 1, { days: fc.constantFrom(10, 40) }),
    op('revive', 1, { note }),
    op('undo', 1),
    op('crash', 2, { note, during: fc.constantFrom('cycle', 'undo', 'revive'), nth: fc.integer({ min: 2, max: 14 }) }),
  ),
  { minLength: 5, maxLength: 22, size: 'max' },
);

const config = fc.record({
  sever: fc.constantFrom('inbound', 'all'),
  stubs: fc.constantFrom('always', 'always', 'linked'),
  pace: fc.constantFrom(0, 0, 2),
});

test('after revive --all, any history equals the same one without Atropos: every link is back, and no other words have brackets', async () => {
  const holds = fc.asyncProperty(history, config, async (steps, chosen) => {
    const play = new Play(chosen);
    await play.cycle({ days: 0 });
    for (const step of steps) await play.take(step);
    const { left } = await play.world.engine.reviveAll();

    const wanted = Object.fromEntries(play.notes.map(({ path, lines }) => [path, lines.join('')]));
    expect(play.world.tree()).toEqual({ ...wanted, 'decay.config.json': expect.any(String) });
    expect(left).toEqual([]);
    play.world.remove('');
  });
  await fc.assert(holds, seeded(60));
});
