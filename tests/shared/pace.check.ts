import { expect, test } from 'vitest';
import { atropos } from '../support/command';
import { scratch } from '../support/folders';
import { World } from '../support/world';
import { acceptance } from './shared';

test('after init, the hub has no cliff while a person writes in it', async () => {
  const root = acceptance.writeVault(acceptance.withAges(acceptance.realVault('hub')), scratch());
  expect(atropos(root, ['init', '--yes']).status).toBe(0);
  const world = new World({}, { root, now: Date.now() });

  const cycles = [];
  for (let day = 1; day <= 92; day++) {
    world.pass(1);
    const isNearThreshold = day >= 29 && (day + 1) % 30 <= 3;
    if (!isNearThreshold && day % 7 !== 0) continue;
    world.write('Diary.md', `Day ${day}.\n`);
    cycles.push({ day, changes: (await world.cycle({ consent: undefined })).changes });
  }

  expect(cycles.filter(({ day }) => day < 30).flatMap(({ changes }) => changes)).toEqual([]);
  for (const level of [1, 2, 3]) {
    const most = Math.max(...cycles.map(({ changes }) => changes.filter(({ to }) => to === level).length));
    expect(most).toBeGreaterThan(0);
    expect(most).toBeLessThanOrEqual(39);
  }
});
