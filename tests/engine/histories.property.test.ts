import fc from 'fast-check';
import { expect, test } from 'vitest';
import { config, history, namesakes } from '../support/histories';
import { Play } from '../support/play';
import { withFolders } from '../support/play-links';
import { seeded } from '../support/seeded';

test('after revive --all, any history equals the same one without Atropos, and only a fossil whose original was deleted is named', async () => {
  const holds = fc.asyncProperty(history, config, namesakes, async (steps, chosen, more) => {
    const play = new Play(chosen, more);
    await play.cycle({ days: 0 });
    for (const step of steps) await play.take(step);
    const { left } = await play.world.engine.reviveAll();

    const { notes, world } = play;
    const lost = notes.filter(({ isLost }) => isLost);
    const found = Object.entries(world.tree()).filter(
      ([path]) => path.endsWith('.md') && !lost.some((note) => note.path === path && play.isStub(note)),
    );
    const wanted = notes.filter(({ isLost }) => !isLost).map(({ path, lines }) => [path, lines.join('')]);
    const spelled = (files) => Object.fromEntries(files.map(([path, text]) => [path, withFolders(text, notes)]));
    expect(spelled(found)).toEqual(spelled(wanted));
    expect(Object.keys(world.tree()).filter((path) => !/\.md$|^\.git/.test(path))).toEqual(['decay.config.json']);
    expect(left.map(({ path, reason }) => `${path}: ${reason.code}`).sort()).toEqual(
      lost.map(({ path }) => `${path}: skip.original-missing`).sort(),
    );
    world.remove('');
  });
  await fc.assert(holds, seeded(60));
});
