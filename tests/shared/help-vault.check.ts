import { expect, test } from 'vitest';
import { atropos, atroposAsync } from '../support/command';
import { levelOf, textOf } from '../support/folders';
import { agent } from '../support/mcp';
import { agedVault } from './shared';

test("the SDK's client drives every tool and resource on the help vault, while a cycle runs beside it", async () => {
  const vault = agedVault('help');
  const { client, call, read } = await agent(vault, '--allow-write');
  const called = new Set();
  const tool = (name, input) => called.add(name) && call(name, input);
  const path = 'Linking notes and files/Internal links.md';

  expect((await tool('plan_cycle')).totalChanges).toBeGreaterThan(100);
  const cycleBeside = async () => {
    for (let run; ;) if ((run = await atroposAsync(vault, ['run', '--yes', '--json'])).status !== 3) return run;
  };
  const cycle = cycleBeside();
  let hasEnded = false;
  void cycle.then(() => (hasEnded = true));
  do {
    expect((await tool('list_notes')).total).toBe(173);
    expect(await tool('read_note', { path })).toMatchObject({
      text: expect.stringContaining('Learn how to link'),
      isUseRecorded: true,
    });
    expect((await tool('search_notes', { query: 'internal links' })).results[0].path).toBe(path);
    expect((await tool('note_links', { path })).inbound.total).toBeGreaterThan(5);
    expect((await tool('health')).score).toBeGreaterThan(80);
  } while (!hasEnded);
  expect((await cycle).json.changes.length).toBeGreaterThan(100);

  expect((await tool('why', { path })).lastUse.how).toBe('agent');
  expect((await tool('brief')).text).toContain('About to be fossilized');
  const [first, second, third] = (await tool('purgatory')).notes.map((note) => note.path);
  const [fossil] = (await tool('list_notes', { selector: 'phase:fossilized' })).notes;
  await tool('record_use', { path: first });
  await tool('immunize', { path: second });
  await tool('snooze', { path: third, days: 60 });
  await tool('revive', { path: fossil.path });
  await tool('write_note', { path: 'Agent/Memory.md', mode: 'create', text: 'Remember this.' });
  expect((await tool('run_cycle')).changes).toContainEqual({ path: first, from: 2, to: 0 });
  await tool('undo');
  expect([first, second, third, fossil.path].map((name) => levelOf(vault, name))).toEqual([2, 0, 2, 0]);
  expect(textOf(vault, 'Agent/Memory.md')).toBe('Remember this.');
  expect([...called].sort()).toEqual((await client.listTools()).tools.map(({ name }) => name).sort());

  expect((await client.listResources()).resources.map(({ uri }) => uri)).toEqual([
    'config://vault',
    'stats://vault',
    'tags://vault',
    'folders://vault',
  ]);
  expect((await read('config://vault')).days).toEqual([30, 60, 90]);
  expect((await read('stats://vault')).total).toBe(174);
  expect((await read('tags://vault')).total).toBeGreaterThan(0);
  expect((await read('tags://vault/mobile')).values.map(({ name }) => name)).toContain('true');
  expect((await read('folders://vault')).folders.map(({ name }) => name)).toContain('Plugins');
  for (const spelling of [path, encodeURIComponent(path)])
    expect((await read(`toc://vault/${spelling}`)).headings).toContainEqual({ level: 2, text: 'Link to a file' });
  expect((await read('toc://vault/Plugins')).total).toBeGreaterThan(20);
  expect(atropos(vault, ['verify', '--json']).json.ok).toBe(true);
});

test('a word that stands only deep in an archived original finds that fossil first', () => {
  const vault = agedVault('help');
  atropos(vault, ['run', '--yes']);
  const path = 'Editing and formatting/Advanced formatting syntax.md';
  expect(textOf(vault, path)).not.toContain('vmatrix');
  expect(atropos(vault, ['search', 'vmatrix', '--json']).json.results[0]).toMatchObject({ path, phase: 'fossilized' });
});
