import { expect, test } from 'vitest';
import { verify } from '../../src/cycle/verify/verify';
import { JOURNAL_ONLY } from '../support/folders';
import { World } from '../support/world';

const findings = async ({ engine }) =>
  (await verify(engine.context, await engine.look())).findings.map(({ kind }) => kind);

test('a folder whose name changes only in case makes no phantom fossil, and no second folder', async () => {
  const world = new World({
    'dir/A.md': [95, 'a\n'],
    'dir/B.md': [95, 'b\n'],
    'dir/C.md': [89, 'c\n'],
    'S.md': 'See [[dir/A]].\n',
  });
  await world.cycle();
  world.rename('dir', 'Dir');
  world.rename('_fossilized/2026-01/dir', '_fossilized/2026-01/DIR');
  await world.pass(2).cycle();
  expect(Object.keys(world.tree()).filter((name) => name.startsWith('_'))).toEqual(
    ['A', 'B', 'C'].map((name) => `_fossilized/2026-01/DIR/${name}.fossil.md`),
  );
  expect(await findings(world)).toEqual([]);
  world.remove('Dir/B.md');
  expect((await world.engine.reviveAll()).left).toEqual([]);
  expect(world.tree()).toEqual({
    ...JOURNAL_ONLY,
    'Dir/A.md': 'a\n',
    'Dir/B.md': 'b\n',
    'Dir/C.md': 'c\n',
    'S.md': 'See [[dir/A]].\n',
  });
});
