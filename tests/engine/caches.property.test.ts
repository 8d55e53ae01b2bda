import fs from 'node:fs';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { LiveVault } from '../../src/service/live-vault';
import { recallApi } from '../../src/service/recall-api';
import { reportApi } from '../../src/service/report-api';
import { exists, treeOf } from '../support/folders';
import { op } from '../support/histories';
import { NAMES, Play } from '../support/play';
import { FORMS } from '../support/play-links';
import { saying } from '../support/saying';
import { seeded } from '../support/seeded';
import { ONE_OF_EACH, World } from '../support/world';

const cachesOf = (world) =>
  exists(world.root, '.atropos')
    ? fs.readdirSync(world.file('.atropos')).filter((name) => name.endsWith('.jsonl'))
    : [];
const cacheOf = (world, kind) => world.file(`.atropos/${kind}-${world.device}.jsonl`);

/** Each step is a new process, whose clock stands still so that two plays record the same times. */
class CachedPlay extends Play {
  constructor(config, keepsCaches) {
    super(config);
    this.keepsCaches = keepsCaches;
    this.world.tick = 0;
    this.phone = new World({}, { root: this.world.root, device: 'phone', config: {} });
  }

  async take(step) {
    const { world } = this;
    if (!this.keepsCaches) for (const name of cachesOf(world)) world.remove(`.atropos/${name}`);
    world.pass(0.001).restart();
    const answer = await super.take(step);
    return { answer, warnings: world.outcome?.warnings, tree: treeOf(world.root, ['.atropos']) };
  }

  append = ({ note, text }) => this.world.edit(this.at(note).path, (old) => old + text);
  prepend = ({ note }) => this.world.edit(this.at(note).path, (old) => old.replace(/^(?=[a-z]{3,6} )/m, 'So '));
  snooze = ({ note }) => this.world.engine.snooze([this.at(note).path], 5).catch(({ message }) => message);

  /** A phone that has not heard of the desk's last records gives its own a place before them. */
  async open({ note, isLate }) {
    const { phone, world } = this;
    const file = world.file('_fossilized/_ledger/desk-0001.jsonl');
    const whole = fs.readFileSync(file, 'utf8');
    if (isLate) fs.writeFileSync(file, whole.replace(/(?<=\n)(?:.*\n){2}$/, ''));
    [phone.now, phone.tick] = [world.now, 0];
    await phone.restart().engine.recordUse(this.at(note).path, 'open');
    fs.writeFileSync(file, whole);
  }

  damage({ which, at, isCut }) {
    const name = cachesOf(this.world)[which];
    if (!name) return;
    const bytes = fs.readFileSync(this.world.file(`.atropos/${name}`));
    const place = Math.floor(at * (bytes.length - 1));
    bytes[place] ^= 1;
    fs.writeFileSync(this.world.file(`.atropos/${name}`), isCut ? bytes.subarray(0, place) : bytes);
  }

  async ask({ query }) {
    const live = new LiveVault(this.world.engine);
    const answers = [await recallApi(live).search({ query, limit: 10 }), await reportApi(live).purgatory()];
    await this.world.engine.settle();
    return answers;
  }
}

const [note, other, line] = [fc.nat(6), fc.nat(6), fc.nat(2)];

const step = fc.oneof(
  op('append', 5, {
    note,
    text: fc.constantFrom('More words.\n', 'Other words.\n', '![[Cedar]]\n', '#slow\n', '#kept\n', '#kept\n'),
  }),
  op('prepend', 2, { note }),
  op('write', 1, { note, other, line, form: fc.nat(FORMS.length - 1) }),
  op('erase', 1, { note, line }),
  op('carry', 1, { note, other, line, isCopy: fc.boolean(), days: fc.constant(0) }),
  op('rename', 1, { note, isInApp: fc.boolean(), isReused: fc.boolean() }),
  op('open', 2, { note, isLate: fc.boolean() }),
  op('cycle', 3, { days: fc.constantFrom(0, 1, 1, 7, 14, 31) }),
  op('revive', 1, { note }),
  op('snooze', 1, { note }),
  op('undo', 1),
  op('damage', 2, { which: fc.nat(3), at: fc.double({ min: 0, max: 1, noNaN: true }), isCut: fc.boolean() }),
  op('ask', 3, { query: fc.constantFrom('words', 'nothing', 'wrods', 'far oth', ...NAMES) }),
);
const config = fc.record({
  sever: fc.constantFrom('inbound', 'all'),
  stubs: fc.constantFrom('always', 'linked'),
  pace: fc.constantFrom(0, 0, 1),
  rules: fc.constant([
    { match: 'tag:slow', earned_time: true },
    { match: 'tag:kept', decay_immune: true },
  ]),
});

test('with caches, also damaged ones, each step of any history answers, writes and records what it does without them', async () => {
  const holds = fc.asyncProperty(
    fc.array(step, { minLength: 6, maxLength: 12, size: 'max' }),
    config,
    async (steps, chosen) => {
      const [cached, plain] = [true, false].map((keepsCaches) => new CachedPlay(chosen, keepsCaches));
      // The cycles between the steps save the caches.
      const idle = { kind: 'cycle', days: 0 };
      for (const next of [idle, idle, ...steps.flatMap((one) => [one, idle])])
        expect(await cached.take(next)).toEqual(await plain.take(next));
      for (const { world } of [cached, plain]) world.remove('');
    },
  );
  await fc.assert(holds, seeded(20));
});

/** With the pages parsed, and without what a checkpoint leaves out because the rest says it. */
function wholeOf({ byId, byPath, fossils, cutLog, cycles, ...others }) {
  const slim = (event) => event && { ...event, type: undefined, id: undefined, path: undefined, inverse: undefined };
  const history = ({ seen, seenHere, estimate, use, level, cutSets, ...rest }) => ({
    ...rest,
    events: [seen, seenHere, estimate, use, level].map(slim),
    cutSets: [cutSets.key, cutSets.all],
  });
  return {
    others,
    byPath: Array.from(byPath.all(), ([path, value]) => [path, history(value)]),
    byId: new Map(Array.from(byId.all(), ([id, value]) => [id, history(value)])),
    fossils: Array.from(fossils.all(), ([path, fossil]) => [path, { ...fossil, type: undefined }]),
    cuts: [cutLog.index, Array.from({ length: cutLog.size }, (_, place) => cutLog.at(place))],
    cycles: Array.from(cycles.values(), (cycle) => ({ ...cycle })),
  };
}

test('a checkpoint of many pages and the records since give the state of a whole replay', async () => {
  const text = (index) => `Note number ${index} is about [[Note ${(index * 7 + 1) % 160}]].\n`;
  const world = new World(
    Object.fromEntries(Array.from({ length: 160 }, (_, index) => [`Note ${index}.md`, [index, text(index)]])),
  );
  await world.cycle();
  const move = async (from, to) => (world.rename(from, to), world.engine.renamed([{ from, to }]));
  await move('Note 3.md', 'Note 4.md');
  await world.engine.snooze(['Note 9.md'], 9);
  await world.pass(31).cycle();
  const saved = fs.readFileSync(cacheOf(world, 'checkpoint'));
  await move('Note 5.md', 'Moved.md');
  await move('Note 100.md', 'Note 5.md');
  await world.engine.revive(['Note 150.md']);
  expect(fs.readFileSync(cacheOf(world, 'checkpoint'))).toEqual(saved);

  const stateAfterRestart = async () => (await world.restart().engine.isStarted(), world.engine.context.ledger.state);
  const fromCheckpoint = await stateAfterRestart();
  fs.rmSync(cacheOf(world, 'checkpoint'));
  const replayed = await stateAfterRestart();
  for (const name of ['Moved.md', 'Note 5.md', 'Note 100.md', 'Note 159.md'])
    expect(fromCheckpoint.at(name)?.id).toBe(replayed.at(name)?.id);
  expect(wholeOf(fromCheckpoint)).toEqual(wholeOf(replayed));
});

test.each([
  ['nothing', () => {}, false],
  ['another build', () => vi.stubGlobal('ATROPOS_BUILD', 'later'), true],
  [
    'a byte of each',
    (world) => cachesOf(world).forEach((name) => world.edit(`.atropos/${name}`, (text) => text.replace('e', 'a'))),
    true,
  ],
  ['their loss', (world) => cachesOf(world).forEach((name) => world.remove(`.atropos/${name}`)), true],
])('after %s, the caches are read or silently made anew', async (_what, change, isRebuilt) => {
  onTestFinished(() => vi.unstubAllGlobals());
  const world = new World(ONE_OF_EACH);
  const readBySearch = async () => {
    const read = vi.spyOn(world.restart().host.vault, 'read');
    const { results } = await recallApi(new LiveVault(world.engine)).search({ query: 'dry', limit: 5 });
    await world.engine.settle();
    expect(results).toMatchObject([{ path: 'Dry.md', phase: 'drought' }]);
    return ['Old.md', '_fossilized/_ledger/desk-0001.jsonl'].map((name) => read.mock.calls.flat().includes(name));
  };
  await world.cycle();
  await readBySearch();
  change(world);
  expect(await readBySearch()).toEqual([isRebuilt, isRebuilt]);
  expect(await readBySearch()).toEqual([false, false]);
});

test('a late record from another device takes its place before those that the checkpoint has', async () => {
  const desk = new World(ONE_OF_EACH);
  await desk.cycle();
  await new World({}, { root: desk.root, device: 'phone', now: desk.now, config: {} }).engine.snooze(['Dry.md'], 3);
  desk.rename('_fossilized/_ledger/phone-0001.jsonl', '.late');
  await desk.engine.snooze(['Old.md'], 1);
  const until = await desk.engine.snooze(['Dry.md'], 9);
  desk.remove('.atropos/checkpoint-desk.jsonl');
  await desk.restart().cycle();
  desk.rename('.late', '_fossilized/_ledger/phone-0001.jsonl');
  expect((await desk.restart().engine.look()).notes.get('Dry.md').history.snooze.until).toBe(until);
});

test('a line that is damaged behind the checkpoint is still reported', async () => {
  const world = new World(ONE_OF_EACH);
  await world.cycle();
  await world.cycle();
  world.edit('_fossilized/_ledger/desk-0001.jsonl', (text) => text.replace('"clock"', '"cluck"'));
  await world.restart().cycle();
  expect(world.outcome.warnings).toEqual([saying('cannot be read at line 1')]);
});
