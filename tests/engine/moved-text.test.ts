import { describe, expect, test } from 'vitest';
import { inEnglish } from '../../src/base/messages';
import { commitAll, git } from '../support/folders';
import { World } from '../support/world';

const LINE = 'We follow the [[Old]] plan for the garden this year.\n';
const SEVERED = LINE.replace('[[Old]]', 'Old');

async function withCut(files = {}, options = {}) {
  const world = new World({ 'Old.md': [65, 'old\n'], 'Source.md': LINE, 'Other.md': '# Other\n', ...files }, options);
  await world.cycle();
  return world.pass(1);
}

async function inTheEnd(world, ...names) {
  await world.cycle();
  const { skipped } = await world.restart().engine.reviveAll();
  return [...names.map(world.text), ...skipped.map(({ reason }) => inEnglish(reason))];
}

describe('a link returns to a line that was', () => {
  test.each([
    ['moved', (line) => line],
    ['moved into a task in a quote', (line) => `> - [ ] ${line}`],
    ['moved into a paragraph', (line) => `First this. ${line.trim()} Then that.\n`],
    ['moved and edited', (line) => line.replace('follow', 'still follow').replace('this year', 'this spring')],
  ])('%s', async (_how, change) => {
    const world = await withCut();
    world.edit('Other.md', (text) => text + change(SEVERED));
    world.write('Source.md', 'Moved.\n');
    expect(await world.cycle()).toMatchObject({ changes: [], skipped: [] });
    expect(await inTheEnd(world, 'Other.md', 'Source.md')).toEqual([`# Other\n${change(LINE)}`, 'Moved.\n']);
  });

  test.each(['Other.md', 'Source.md'])('cut, and pasted into %s after its target had come back', async (name) => {
    const world = await withCut();
    world.write('Source.md', 'Moved.\n');
    await world.cycle();
    await world.pass(3).engine.revive(['Old.md']);
    world.pass(3).write(name, `Pasted:\n${SEVERED}`);
    await world.cycle();
    expect(world.text(name)).toBe(`Pasted:\n${LINE}`);
  });

  test('copied, within its note and into another', async () => {
    const world = await withCut();
    for (const name of ['Source.md', 'Other.md']) world.edit(name, (text) => text + SEVERED);
    expect(await inTheEnd(world, 'Source.md', 'Other.md')).toEqual([LINE + LINE, `# Other\n${LINE}`]);
  });

  test('one of a list of bare links that was merged into another note', async () => {
    const list = '- Pears\n- [[Old]]\n- [[Old|Plums]]\n- Figs\n';
    const world = await withCut({ 'List.md': list });
    world.edit('Other.md', (text) => text + world.text('List.md'));
    world.remove('List.md');
    expect(await inTheEnd(world, 'Other.md')).toEqual([`# Other\n${list}`]);
  });

  test('short, in a note that was duplicated', async () => {
    const world = await withCut({ 'List.md': '# Reading\n- [[Old]]\n' });
    world.write('List 1.md', world.text('List.md'));
    expect(await inTheEnd(world, 'List 1.md')).toEqual(['# Reading\n- [[Old]]\n']);
  });

  test('merged into the note that it links to', async () => {
    const world = await withCut();
    world.edit('Old.md', (text) => text + SEVERED);
    world.remove('Source.md');
    expect(await inTheEnd(world, 'Old.md')).toEqual([`old\n${LINE}`]);
  });

  test('pasted into a stub', async () => {
    const world = await withCut({ 'Fossil.md': [95, 'Stone.\n'] });
    world.edit('Fossil.md', (text) => `${text}\n${SEVERED}`);
    world.remove('Source.md');
    expect(await inTheEnd(world, 'Fossil.md')).toEqual([`Stone.\n\n${LINE}`]);
  });

  test('put back from a backup, over later edits', async () => {
    const world = await withCut();
    await world.engine.revive(['Old.md']);
    world.edit('Source.md', (text) => `${text}A later thought.\n`);
    await world.cycle();
    world.write('Source.md', SEVERED);
    expect(await inTheEnd(world, 'Source.md')).toEqual([LINE]);
  });

  test('checked out of Git', async () => {
    const world = await withCut({}, { config: {}, now: Date.now() - 86_400_000 });
    commitAll(world.root);
    world.now = Date.now() + 1000;
    await world.engine.revive(['Old.md']);
    // The checkout has to come after the revival, by the real clock too.
    await expect.poll(() => Date.now() > world.now + 50).toBe(true);
    git(world.root, 'checkout', 'Source.md');
    expect(await inTheEnd(world.pass(1), 'Source.md')).toEqual([LINE]);
  });
});

describe('no bracket is put into', () => {
  test('an equal sentence that was there all along', async () => {
    const world = await withCut({ 'Other.md': SEVERED });
    world.edit('Other.md', (text) => `${text}More.\n`);
    expect(await inTheEnd(world, 'Other.md', 'Source.md')).toEqual([`${SEVERED}More.\n`, LINE]);
  });

  test('a short sentence that is written a second time', async () => {
    const world = await withCut({ 'Source.md': 'Had lunch with [[Old]].\n' });
    world.write('Today.md', 'It rained.\nHad lunch with Old.\n');
    expect(await inTheEnd(world, 'Today.md')).toEqual(['It rained.\nHad lunch with Old.\n']);
  });

  test.each([SEVERED.replace('Old', '#Old'), SEVERED.replace('Old', '`Old`'), `\`\`\`\n${SEVERED}\`\`\`\n`])(
    'a copy like %j',
    async (copy) => {
      const world = await withCut();
      world.write('Other.md', copy);
      expect(await inTheEnd(world, 'Other.md')).toEqual([copy]);
    },
  );

  test.each(['desk', 'phone'])('words that were unlinked on the %s, wherever they go next', async (device) => {
    const world = await withCut();
    const other = new World({}, { root: world.root, device, now: world.now });
    await other.engine.revive(['Old.md']);
    world.pass(1).write('Source.md', SEVERED);
    await world.cycle();
    world.edit('Source.md', (text) => `${text}More.\n`);
    world.write('Other.md', SEVERED);
    await other.pass(2).cycle();
    expect(await inTheEnd(world.pass(2), 'Source.md', 'Other.md')).toEqual([`${SEVERED}More.\n`, SEVERED]);
  });

  test('words that were unlinked in a copy', async () => {
    const world = await withCut();
    await world.engine.revive(['Old.md']);
    world.write('Copy.md', LINE);
    await world.cycle();
    world.write('Copy.md', SEVERED);
    expect(await inTheEnd(world, 'Copy.md')).toEqual([SEVERED]);
  });
});
