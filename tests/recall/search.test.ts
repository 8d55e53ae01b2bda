import { beforeAll, expect, test } from 'vitest';
import { finish } from '../../src/base/slices';
import { nearestPairs, quantized } from '../../src/recall/vectors';
import { LiveVault } from '../../src/service/live-vault';
import { recallApi } from '../../src/service/recall-api';
import { atropos, atroposAsync } from '../support/command';
import { JOURNAL_ONLY, makeVault, put, treeOf } from '../support/folders';
import { providerServer } from '../support/providers';
import { World } from '../support/world';

const FILES = {
  'Archive me.md': [
    95,
    `An opening sentence.\n\n${'Filler words go on and on. '.repeat(2000)}\nDeep down lies a **quincunx** of trees.\n`,
  ],
  'Quincunxes.md': 'A title that only starts alike.',
  'Living twin.md': 'Tomato blight spreads in rain.',
  'Fossil twin.md': [95, 'Tomato blight spreads in rain.'],
  'Café.md': '---\nstatus: done\n---\nCrème brûlée. #food',
  '中文.md': '我喜欢在花园里种番茄。',
  '日本語.md': '東京でコーヒーを飲みました。',
};

let search;
beforeAll(async () => {
  const world = new World(FILES);
  await world.cycle();
  const api = recallApi(new LiveVault(world.engine));
  search = async (query, filter) => (await api.search({ query, filter, limit: 10 })).results;
});

test.each([
  ['quincunx', ['Archive me.md', 'Quincunxes.md']],
  ['blight', ['Living twin.md', 'Fossil twin.md']],
  ['bligh', ['Living twin.md', 'Fossil twin.md']],
  ['tomtao', ['Living twin.md', 'Fossil twin.md']],
  ['blight phase:fossilized', ['Fossil twin.md']],
  ['CREME brulee', ['Café.md']],
  ['status:done', ['Café.md']],
  ['creme !tag:food', []],
  ['花园', ['中文.md']],
  ['茄', ['中文.md']],
  ['コーヒー', ['日本語.md']],
  ['zeppelin', []],
])('%s finds %j', async (query, paths) => expect((await search(query)).map(({ path }) => path)).toEqual(paths));

test('the excerpt is the passage that matched', async () => {
  expect((await search('quincunx'))[0]).toMatchObject({
    phase: 'fossilized',
    excerpt: 'Deep down lies a quincunx of trees.',
  });
});

test('the command answers in the documented JSON, and finding is not use', () => {
  const vault = makeVault({ ...JOURNAL_ONLY, ...FILES });
  atropos(vault, ['run', '--yes']);
  const before = treeOf(vault, ['.atropos']);
  expect(atropos(vault, ['search', 'tomato', '--filter', 'phase:3', '--json']).json.results).toEqual([
    {
      path: 'Fossil twin.md',
      phase: 'fossilized',
      score: 0.9,
      excerpt: 'Tomato blight spreads in rain.',
      uri: expect.any(String),
    },
  ]);
  expect(treeOf(vault, ['.atropos'])).toEqual(before);
});

test('a beginning that fits hundreds of words is taken for the commonest of them', async () => {
  const rare = Array.from({ length: 250 }, (_, index) => `con${index}x`).join(' ');
  const api = recallApi(new LiveVault(new World({ 'A.md': 'contract', 'B.md': 'a contract', 'C.md': rare }).engine));
  expect((await api.search({ query: 'con', limit: 5 })).results.map(({ path }) => path).sort()).toEqual([
    'A.md',
    'B.md',
  ]);
});

test('the index follows edits and deletions', async () => {
  const world = new World({ 'A.md': 'alpha', 'B.md': 'alpha' });
  const live = new LiveVault(world.engine);
  const api = recallApi(live);
  const paths = async (query) => (await api.search({ query, limit: 5 })).results.map(({ path }) => path);
  expect(await paths('alpha')).toHaveLength(2);
  world.write('A.md', 'omega');
  world.remove('B.md');
  live.changed();
  expect([await paths('alpha'), await paths('omega')]).toEqual([[], ['A.md']]);
});

test('with embeddings, scores blend three to one, only changed notes are sent again, and keywords serve when Ollama fails', async () => {
  let isUp = true;
  const vectorFor = (text) => (/car|automobile/i.test(text) ? [1, 0, 0] : [0, 1, 0]);
  const { env, requests } = await providerServer(({ body }) =>
    isUp ? [200, { embeddings: JSON.parse(body).input.map(vectorFor) }] : [404, { error: 'model not found' }],
  );
  const config = (model) =>
    JSON.stringify({ ai: { embeddings: true, embedding_model: model }, folders: { private: { ai: false } } });
  const vault = makeVault({
    'decay.config.json': config(),
    'A.md': 'My automobile.',
    'B.md': 'A car.',
    'C.md': 'Soup.',
    'private/D.md': 'WITHHELD',
  });
  const run = () => atroposAsync(vault, ['search', 'car', '--json'], env);
  const sent = () => requests.splice(0).map(({ body }) => JSON.parse(body).input);

  expect((await run()).json).toMatchObject({
    method: 'embeddings',
    results: [
      { path: 'B.md', score: 1 },
      { path: 'A.md', score: 0.75 },
    ],
  });
  expect(JSON.parse(requests[0].body).model).toBe('nomic-embed-text');
  expect(sent()).toEqual([
    ['search_document: A\n\nMy automobile.', 'search_document: B\n\nA car.', 'search_document: C\n\nSoup.'],
    ['search_query: car'],
  ]);
  put(vault, 'C.md', 'Stew.');
  await run();
  expect(sent()).toEqual([['search_document: C\n\nStew.'], ['search_query: car']]);
  put(vault, 'decay.config.json', config('other'));
  await run();
  expect(sent()[0]).toHaveLength(3);

  isUp = false;
  const { json, stderr } = await run();
  expect(json).toMatchObject({ method: 'keywords', results: [{ path: 'B.md' }] });
  expect(stderr).toContain('ollama pull other');
});

test('an index that has been asked before answers as a new one does, also after notes have changed', async () => {
  const world = new World(FILES);
  await world.cycle();
  const live = new LiveVault(world.engine);
  const standing = recallApi(live);
  const paths = [];
  for (const change of [
    () => undefined,
    () => world.write('Sprout.md', 'Blight took the seedlings.'),
    () => world.write('Living twin.md', 'Rain, and more rain.'),
    () => world.remove('Sprout.md'),
  ]) {
    change();
    live.changed();
    for (const query of ['rain', 'tomato bligh', 'seedlings', 'blight']) {
      const fresh = await recallApi(new LiveVault(world.engine)).search({ query, limit: 10 });
      expect(await standing.search({ query, limit: 10 })).toEqual(fresh);
      if (query === 'blight') paths.push(fresh.results.map(({ path }) => path).sort());
    }
  }
  expect(paths).toEqual([
    ['Fossil twin.md', 'Living twin.md'],
    ['Fossil twin.md', 'Living twin.md', 'Sprout.md'],
    ['Fossil twin.md', 'Sprout.md'],
    ['Fossil twin.md'],
  ]);
});

test('sketches find the true neighbour among many vectors', async () => {
  let seed = 1;
  const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5;
  const vectors = new Map();
  for (let pair = 0; pair < 300; pair++) {
    const centre = Array.from({ length: 768 }, random);
    for (const twin of 'ab')
      vectors.set(`${pair}${twin}`, quantized(centre.map((value) => 0.3 + value + random() * 0.8)));
  }
  const pairs = await finish(nearestPairs(vectors), () => undefined);
  expect(pairs.filter(([a, b]) => a.slice(0, -1) === b.slice(0, -1))).toHaveLength(300);
  expect(pairs.length).toBeLessThanOrEqual(3 * vectors.size);
});

test('a note that Ollama refuses is found by its words, and the others by their vectors', async () => {
  const { env } = await providerServer(({ body }) =>
    body.includes('Overlong')
      ? [400, { error: 'input too long' }]
      : [200, { embeddings: JSON.parse(body).input.map(() => [1, 0]) }],
  );
  const vault = makeVault({
    'decay.config.json': '{ "ai": { "embeddings": true } }',
    'A.md': 'My automobile.',
    'B.md': 'Overlong car.',
  });
  expect((await atroposAsync(vault, ['search', 'car', '--json'], env)).json).toMatchObject({
    method: 'embeddings',
    results: [{ path: 'B.md' }, { path: 'A.md' }],
  });
});
