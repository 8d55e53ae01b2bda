import { expect, test } from 'vitest';
import { verify } from '../../src/engine/verify/verify';
import { fossilsOf } from '../../src/report/fossils';
import { failWrite } from '../support/faults';
import { originalOf } from '../support/folders';
import { saying } from '../support/saying';
import { World } from '../support/world';

const FILES = {
  'dir/Lonely.md': [95, 'Nobody names this, but it names [[Cut]].\n'],
  'Cut.md': [95, 'Its link is severed.\n'],
  'Linked.md': [95, 'A property names this.\n'],
  'Source.md': '---\nup: "[[Linked]]"\n---\nSee [[Cut]] for the rest.\n',
};
const FOSSILS = ['dir/Lonely.md', 'Cut.md', 'Linked.md'];
const config = (stubs) => JSON.stringify({ snapshots: 'journal', stubs });
const worldWith = (stubs, files = {}) =>
  new World({ ...FILES, ...files }, { config: { 'decay.config.json': config(stubs) } });
const stubsOf = (world) => FOSSILS.filter((path) => path in world.tree());

async function decayed(stubs = 'linked', files = {}) {
  const world = worldWith(stubs, files);
  const before = world.tree();
  await world.cycle();
  return { world, before };
}

test('only a fossil that a whole link leads to has a stub, and the others keep their sentence', async () => {
  const { world } = await decayed();
  expect(stubsOf(world)).toEqual(['Linked.md']);
  const survey = await world.restart().engine.look();
  expect(fossilsOf(survey).find(({ path }) => path === 'Cut.md')).toMatchObject({
    sentence: 'Its link is severed.',
    isAside: true,
  });
  expect((await verify(world.engine.context, survey)).findings).toEqual([]);
  expect(await world.pass(40).cycle()).toMatchObject({ changes: [{ path: 'Source.md' }], linksRestored: 0 });
});

test.each(['undo', 'reviveAll'])('%s gives back every byte', async (way) => {
  const { world, before } = await decayed();
  await world.restart().engine[way]();
  expect(world.tree()).toEqual(before);
});

test('a revival by its path returns the link as it was written, although another note has that name', async () => {
  const { world, before } = await decayed('linked', {
    'dir/Near.md': 'Next to [[Lonely]] it stands.\n',
    'far/away/Lonely.md': 'Another.\n',
  });
  expect(world.text('dir/Near.md')).toBe('Next to Lonely it stands.\n');
  await world.engine.revive(['dir/Lonely.md']);
  expect(world.text('dir/Near.md')).toBe(before['dir/Near.md']);
});

test.each([
  ['a cycle', (world) => world.cycle()],
  ['the look at that note', async ({ engine }) => engine.reviveUsed(await engine.recordUse('Source.md'))],
])('a new link to the name brings it back, by %s', async (_how, notice) => {
  const { world } = await decayed();
  world.edit('Source.md', (text) => `${text}And [[lonely]].\n`);
  await notice(world);
  expect(world.text('dir/Lonely.md')).toMatch(/^Nobody names this/);
});

test('an edit of its original brings it back, and undo sets it aside again', async () => {
  const { world } = await decayed();
  world.edit(originalOf(world.root, 'Linked.md').replace('Linked', 'Cut'), (text) => `${text}New words.\n`);
  const edited = world.tree();
  expect((await world.cycle()).changes).toEqual([{ path: 'Cut.md', from: 3, to: 0 }]);
  await world.engine.undo();
  expect(world.tree()).toEqual(edited);
});

test('a stub goes when its last link does', async () => {
  const { world } = await decayed();
  world.edit('Source.md', (text) => text.replace('"[[Linked]]"', 'none'));
  expect(await world.cycle()).toMatchObject({ changes: [], stubsRemoved: 1 });
  expect(stubsOf(world)).toEqual([]);
});

test.each([
  ['always', 'linked', { stubsRemoved: 2 }, ['Linked.md']],
  ['linked', 'always', { stubsReturned: 2 }, FOSSILS],
])('switching from %s to %s is previewed, done and undone exactly', async (from, to, counts, stubs) => {
  const { world } = await decayed(from);
  world.write('decay.config.json', config(to));
  const switched = world.tree();
  const preview = await world.engine.preview();
  const { before, after } = await world.engine.textsOf(preview, 'Cut.md');
  expect([before, after].map((text) => text.includes('[!fossil]'))).toEqual([from === 'always', to === 'always']);
  expect(await world.cycle()).toMatchObject({ changes: [], ...counts });
  expect([stubsOf(world), world.tree()['Cut.md'] ?? '']).toEqual([stubs, after]);
  await world.restart().engine.undo();
  expect(world.tree()).toEqual(switched);
});

test('what another plugin set on a stub is kept while that is set aside', async () => {
  const { world } = await decayed('always');
  world.edit('Cut.md', (text) => text.replace('---\n', '---\nrating: 5\n'));
  world.write('decay.config.json', config('linked'));
  await world.cycle();
  await world.engine.revive(['Cut.md']);
  expect(world.text('Cut.md')).toBe('---\nrating: 5\n---\nIts link is severed.\n');
});

test('many stubs go only once a person has agreed', async () => {
  const { world } = await decayed(
    'always',
    Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`N${n}.md`, [95, `Note ${n}.\n`]])),
  );
  world.write('decay.config.json', config('linked'));
  expect((await world.engine.run()).unconfirmed).toEqual(saying('stubs of 32 fossils'));
});

test('a new note in its place is left alone, and both texts stay', async () => {
  const { world } = await decayed();
  world.write('dir/Lonely.md', 'Quite other words.\n');
  await world.cycle();
  await world.engine.reviveAll();
  expect([world.text('dir/Lonely.md'), world.text('dir/Lonely (restored).md')]).toEqual([
    'Quite other words.\n',
    FILES['dir/Lonely.md'][1],
  ]);
});

test('after a crash at any write, the next cycle ends the same and everything comes back', async () => {
  let crashes = 0;
  for (let nth = 1; nth === crashes + 1; nth++) {
    const world = worldWith('linked');
    const before = world.tree();
    const fault = failWrite(world, nth, true);
    await world.cycle().catch(() => undefined);
    if (fault.hasStruck) crashes++;
    await world.restart().pass(1).cycle();
    expect(stubsOf(world), `write ${nth}`).toEqual(['Linked.md']);
    await world.engine.reviveAll();
    expect(world.tree(), `write ${nth}`).toEqual(before);
  }
  expect(crashes).toBeGreaterThan(8);
});
