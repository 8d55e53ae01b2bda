import { expect, test } from 'vitest';
import { nodeHost } from '../../src/cli/host/node-host';
import { createEngine } from '../../src/service/create-engine';
import { World } from '../support/world';

const TEMPLATE = '## Tasks\n\nWhat would make today great?\n';

async function decayed(files) {
  const world = new World(files);
  await world.cycle();
  return world.pass(1);
}

async function inTheEnd(world, name) {
  await world.cycle();
  await world.engine.reviveAll();
  return world.text(name);
}

function swap(world, one, other) {
  world.rename(one, 'swap.tmp');
  world.rename(other, one);
  world.rename('swap.tmp', other);
}

test.each([
  [65, 0],
  [65, 40],
  [95, 0],
  [95, 40],
])(
  'a new note with the text of one that was %i days idle, %i days after that was deleted, gets no link',
  async (idle, days) => {
    const world = await decayed({ 'Monday.md': [idle, TEMPLATE], 'Source.md': 'Signed the lease on [[Monday]].\n' });
    world.remove('Monday.md');
    if (days > 0) await world.cycle();
    world.pass(days).write('Friday.md', TEMPLATE);
    expect(await inTheEnd(world, 'Source.md')).toBe('Signed the lease on [[Monday]].\n');
  },
);

test('an equal name in another folder is no proof', async () => {
  const world = await decayed({ 'a/Plan.md': [65, 'Dig the pond.\n'], 'Source.md': 'See [[a/Plan]] first.\n' });
  world.remove('a');
  world.write('b/Plan.md', 'Sell the car.\n');
  await world.cycle();
  expect((await world.engine.look()).notes.get('b/Plan.md').lastUse.how).toBe('new');
  expect(await inTheEnd(world, 'Source.md')).toBe('See [[a/Plan]] first.\n');
});

test('a note that is only probably the same keeps its history, and no link is rewritten', async () => {
  const world = await decayed({ 'Old.md': [65, 'Dig the pond.\n'], 'Source.md': 'See [[Old]] first.\n' });
  const { id } = (await world.engine.look()).notes.get('Old.md');
  world.remove('Old.md');
  world.write('New.md', 'Dig the pond.\nThen fill it.\n');
  expect((await world.engine.look()).notes.get('New.md').id).toBe(id);
  expect(await inTheEnd(world, 'Source.md')).toBe('See [[Old]] first.\n');
});

test('a note that is renamed and edited with its keys is followed by its links', async () => {
  const world = await decayed({ 'Old.md': [65, 'Dig the pond.\n'], 'Source.md': 'See [[Old]] first.\n' });
  world.rename('Old.md', 'New.md');
  world.edit('New.md', (text) => `${text}Then fill it.\n`);
  expect(await inTheEnd(world, 'Source.md')).toBe('See [[New]] first.\n');
});

test.each([
  ['active', 1, 1],
  ['disconnected', 65, 65],
  ['fossil', 95, 95],
  ['mixed', 95, 35],
])('two %s notes that swap names keep their clocks and their cuts', async (_phase, first, second) => {
  const [a, b] = ['Alpha.\n- [[Old]]\n', 'Beta.\n\n[[Old|that]]\n'];
  const world = await decayed({ 'Old.md': [65, 'x'], 'A.md': [first, a], 'B.md': [second, b] });
  swap(world, 'A.md', 'B.md');
  expect(await world.cycle()).toMatchObject({ changes: [], skipped: [] });
  const { notes } = await world.engine.look();
  expect(['A.md', 'B.md'].map((path) => notes.get(path).lastUse.how)).toEqual(['modified', 'modified']);
  expect([await inTheEnd(world, 'A.md'), world.text('B.md')]).toEqual([b, a]);
});

test.each([false, true])('a name that is used again is a new note (renamed in the app: %s)', async (isInApp) => {
  const world = await decayed({ 'Old.md': [65, 'x'], 'Log.md': [35, 'Cheese\n- [[Old]]\n'] });
  world.rename('Log.md', 'Log 2025.md');
  if (isInApp) await world.engine.renamed([{ from: 'Log.md', to: 'Log 2025.md' }]);
  world.write('Log.md', 'Wine\n- Old\n');
  await world.engine.recordUse('Log.md', 'open');
  await world.cycle();
  expect(['Log 2025.md', 'Log.md'].map(world.level)).toEqual([1, 0]);
  expect([await inTheEnd(world, 'Log 2025.md'), world.text('Log.md')]).toEqual([
    'Cheese\n- [[Old]]\n',
    'Wine\n- Old\n',
  ]);
});

test("a new note under a deleted one's name has none of its past, and the note itself has it when it comes back", async () => {
  const world = await decayed({ 'A.md': 'First words.\n', 'B.md': 'Second words.\n' });
  await world.engine.snooze(['A.md', 'B.md'], 500);
  for (const name of ['A.md', 'B.md']) world.remove(name);
  await world.cycle();
  world.pass(40).write('A.md', 'Quite another note.\n');
  world.write('B.md', 'Second words.\nAnd more.\n');
  await world.cycle();
  await world.pass(31).cycle();
  expect(['A.md', 'B.md'].map(world.level)).toEqual([1, 0]);
});

test('a note that the app renames over a deleted one takes nothing from it', async () => {
  const world = await decayed({ 'Used.md': 'Fresh.\n', 'Dry.md': [35, 'Stale.\n'] });
  await world.engine.recordUse('Used.md', 'open');
  world.rename('Dry.md', 'Used.md');
  await world.engine.renamed([{ from: 'Dry.md', to: 'Used.md' }]);
  expect((await world.cycle()).changes).toEqual([]);
});

test.each(['The first thought. The second thought. A third one.\n', 'The first thought on [[Other]].\n'])(
  'a saved edit that rewords %j asks the app about no unlinked note',
  async (draft) => {
    const world = new World({
      'Draft.md': draft,
      'Unlinked.md': 'Apart.\n',
      'Other.md': 'Other.\n',
    });
    await world.cycle();
    world.edit('Draft.md', (text) => text.replace('first', 'best'));
    const asked = [];
    const { vault } = nodeHost(world.root);
    vault.linkIndex = { resolve: (link) => void asked.push(link) };
    const engine = createEngine({ ...world.host, vault });
    await engine.recordUse('Draft.md');
    expect([
      asked.filter((link) => link.startsWith('Unlinked')),
      engine.context.ledger.state.at('Draft.md').use.how,
    ]).toEqual([[], 'edit']);
  },
);

test('a note that was merged into another gives its links to no copy of that one', async () => {
  const source = 'The dates are in [[Plan]] as agreed.\n';
  const plan = 'Sow the beans in the second week of May.\n';
  const world = new World({ 'Plan.md': plan, 'Garden.md': 'Paint the shed green.\n', 'Source.md': [65, source] });
  world.write('decay.config.json', '{ "snapshots": "journal", "sever": "all" }');
  await world.cycle();
  world.edit('Garden.md', (text) => text + plan);
  world.remove('Plan.md');
  world.write('Garden 1.md', world.text('Garden.md'));
  await world.engine.reviveAll();
  expect(world.text('Source.md')).toBe(source);
});
