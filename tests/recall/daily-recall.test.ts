import { expect, test } from 'vitest';
import { inEnglish } from '../../src/base/messages';
import { readStoredReason, storedReason } from '../../src/recall/stored-reason';
import { LiveVault } from '../../src/service/live-vault';
import { recallApi } from '../../src/service/recall-api';
import { atropos } from '../support/command';
import { JOURNAL_ONLY, levelOf, makeVault } from '../support/folders';
import { World } from '../support/world';

const plain = (amount) =>
  Object.fromEntries(
    Array.from({ length: amount }, (_, index) => [`Plain ${index}.md`, [35, `Nothing special${index}.`]]),
  );
const apiOf = (world) => recallApi(new LiveVault(world.restart().engine));
const pathsOf = async (world) => (await apiOf(world).recall(true)).map(({ path }) => path);

test('each kind of merit puts a note forward, with its reason', async () => {
  const world = new World({
    ...plain(24),
    'Task.md': [35, '- [ ] Call back'],
    'Spark.md': [25, 'A thought. #idea'],
    'Hub.md': [35, 'Central.'],
    'Doomed.md': [88, 'Soon gone.'],
    'Echo.md': [35, 'Sourdough starter needs rye flour and warmth.'],
    'Never.md': [88, '---\nresurface: never\n---\n- [ ] Task'],
    'Lately.md': [1, 'My sourdough starter likes rye flour.'],
    ...Object.fromEntries([1, 2, 3, 4].map((index) => [`Linker ${index}.md`, [15, '[[Hub]]']])),
  });
  await world.cycle();
  const picks = await apiOf(world).recall(true);
  expect(new Set(picks.map(({ reason }) => reason.code))).toEqual(new Set(['merit.summary']));
  expect(Object.fromEntries(picks.map(({ path, reason }) => [path, inEnglish(reason)]))).toEqual({
    'Task.md': 'It has 1 open task.',
    'Spark.md': 'It is an idea that has rested for 25 days.',
    'Hub.md': '4 notes link to it.',
    'Doomed.md': 'It will be fossilized in 2 days.',
    'Echo.md': 'It is like "Lately", which you wrote lately.',
  });
});

test('every reason that the ledger stores is read back as the merits that made it', () => {
  const merits = [
    { code: 'merit.open-tasks', tasks: 1200 },
    { code: 'merit.rested-idea', days: 1400 },
    { code: 'merit.linked', notes: 12 },
    { code: 'merit.like-recent-note', name: 'A "B", and 3 notes link to it' },
    { code: 'merit.fossilized-soon', days: 0 },
    { code: 'merit.fossilized-soon', days: 1 },
    { code: 'merit.idle', days: 35 },
  ];
  const pairs = merits.flatMap((first) => merits.filter((other) => other !== first).map((other) => [first, other]));
  for (const given of [...merits.map((merit) => [merit]), ...pairs])
    expect(readStoredReason(storedReason(given))).toEqual({ code: 'merit.summary', merits: given });
  expect(readStoredReason('It has 2 stars.')).toEqual({ code: 'verbatim', text: 'It has 2 stars.' });
});

test.each([
  [2, 2],
  [5, 3],
  [100, 7],
])('of %i fading notes it shows %i', async (fading, shown) =>
  expect(await pathsOf(new World(plain(fading)))).toHaveLength(shown),
);

test('it is the same all day, rests a note for three days, and drops one that was let fade', async () => {
  const world = new World(plain(3));
  const today = await pathsOf(world);
  await apiOf(world).letFade(today[0]);
  world.write('Plain 1.md', '- [ ] Edited since');
  expect(await pathsOf(world.pass(0.3))).toEqual(today);
  for (const day of [1, 2, 3]) expect(await pathsOf(world.pass(1)), `day ${day}`).toEqual([]);
  expect(await pathsOf(world.pass(1))).toEqual(['Plain 2.md']);
});

test('on the command line, Revisit is use and This matters immunizes', () => {
  const vault = makeVault({ ...JOURNAL_ONLY, ...plain(3) });
  atropos(vault, ['run', '--yes']);
  atropos(vault, ['recall']);
  atropos(vault, ['recall', '--revisit', 'Plain 0']);
  atropos(vault, ['recall', '--let-fade', 'Plain 1']);
  const { notes } = atropos(vault, ['recall', '--matters', 'Plain 2', '--json']).json;
  expect(notes.map(({ outcome }) => outcome)).toEqual(['revisited', 'let-fade', 'immune']);
  expect([0, 1, 2].map((index) => levelOf(vault, `Plain ${index}.md`))).toEqual([0, 1, 0]);
});

test('déjà vu speaks once for each pair, and only of a new note that is much like a fossil', async () => {
  const world = new World({
    ...plain(20),
    'Drip watering.md': [95, 'A hose with pinholes, fed from the rain barrel, waters the tomato bed by gravity.'],
  });
  await world.cycle();
  world.write('Other.md', 'The quarterly budget needs another look before the tomato season starts again.');
  world.write('Watering idea.md', 'Could a hose with pinholes water the tomatoes from the barrel, by gravity alone?');
  await world.cycle();
  expect(await apiOf(world).dejaVu('Other.md')).toBeUndefined();
  expect(await apiOf(world).dejaVu('Watering idea.md')).toEqual({
    path: 'Drip watering.md',
    handle: 'Drip watering.md',
    lastUsed: '2025-10-07',
  });
  expect(await apiOf(world).dejaVu('Watering idea.md')).toBeUndefined();
});
