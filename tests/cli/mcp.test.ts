import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { atropos, BIN } from '../support/command';
import { levelOf, makeVault, put, textOf, treeOf } from '../support/folders';
import { agent } from '../support/mcp';
import { cycledVault, NOTES } from '../support/plugin';

const PRIVATE = {
  'decay.config.json': '{ "snapshots": "journal", "folders": { "private": { "ai": false } } }',
  'private/Diary.md': [80, 'Secret text about [[Source]] ![[Dry]] [[Nowhere]]. #hush'],
};

test('without --allow-write there are only tools that change no note, each with its hints', async () => {
  const { tools } = await (await agent(makeVault({}))).client.listTools();
  expect(
    tools
      .map(({ name }) => name)
      .sort()
      .join(),
  ).toBe('brief,health,list_notes,note_links,plan_cycle,purgatory,read_note,record_use,search_notes,why');
  expect(tools.filter(({ annotations }) => !annotations.readOnlyHint).map(({ name }) => name)).toEqual([
    'read_note',
    'record_use',
  ]);
  const all = (await (await agent(makeVault({}), '--allow-write')).client.listTools()).tools;
  expect(all.filter(({ annotations }) => annotations.destructiveHint).map(({ name }) => name)).toEqual([
    'write_note',
    'run_cycle',
    'undo',
  ]);
  expect(all).toHaveLength(16);
});

test('reading is use, searching and listing are not, and edits from outside are seen', async () => {
  const vault = cycledVault();
  const before = treeOf(vault);
  const { call } = await agent(vault);
  expect((await call('search_notes', { query: 'old text' })).results[0].path).toBe('Old.md');
  expect(await call('list_notes', { selector: '!phase:active', limit: 2 })).toMatchObject({
    total: 3,
    nextOffset: 2,
    notes: [{ path: 'Dry.md' }, { path: 'Fossil.md' }],
  });
  expect(await call('read_note', { path: 'Fossil.md' })).toMatchObject({
    text: 'Fossil text.\n',
    phase: 'fossilized',
    hash: expect.any(String),
  });
  expect(treeOf(vault)).toEqual(before);
  expect((await call('plan_cycle')).changes).toEqual([{ path: 'Fossil.md', from: 3, to: 0 }]);

  put(vault, 'New.md', 'x'.repeat(50_000));
  const first = await call('read_note', { path: 'New' });
  expect(first.text + (await call('read_note', { path: 'New', offset: first.nextOffset })).text).toBe(
    'x'.repeat(50_000),
  );
});

test('write_note creates, appends and replaces, keeps the cuts around it, and refuses a stale hash', async () => {
  const vault = cycledVault();
  const { call } = await agent(vault, '--allow-write');
  const { hash, text } = await call('read_note', { path: 'Source.md' });
  expect(text).toBe(NOTES['Source.md']);
  const replace = (passage, given) =>
    call('write_note', { path: 'Source.md', mode: 'replace', passage, text: 'as well', hash: given });
  await expect(replace('o', hash)).rejects.toThrow('more than once');
  await expect(replace('too')).rejects.toThrow('give the hash');
  const written = await replace('too', hash);
  await expect(replace('See', hash)).rejects.toThrow('has changed since it was read');
  expect([textOf(vault, 'Source.md'), levelOf(vault, 'Old.md')]).toEqual(['See Old and then Fossil as well.\n', 2]);

  await call('write_note', { path: 'Source.md', mode: 'append', text: 'More.\n', hash: written.hash });
  await call('write_note', { path: 'Fossil.md', mode: 'append', text: 'Added.' });
  await call('write_note', { path: 'memory/New', mode: 'create', text: 'About [[Old]].' });
  await expect(call('write_note', { path: 'memory/new.md', mode: 'create', text: '' })).rejects.toThrow(
    'exists already',
  );
  expect(['Source.md', 'Fossil.md', 'Old.md', 'memory/New.md'].map((name) => textOf(vault, name))).toEqual([
    'See [[Old]] and then [[Fossil]] as well.\nMore.\n',
    'Fossil text.\nAdded.',
    'Old text.\n',
    'About [[Old]].',
  ]);
});

test('no path leads outside the vault or into a dot folder', async () => {
  const outside = makeVault({ 'Secret.md': 'x' });
  const vault = makeVault({ '.obsidian/Hidden.md': 'x' }, `${outside}/vault`);
  fs.symlinkSync(outside, `${vault}/link`);
  const { call, read } = await agent(vault, '--allow-write');
  for (const path of [
    '../Secret.md',
    `${outside}/Secret.md`,
    '.obsidian/Hidden.md',
    'a/../../Secret.md',
    '..\\Secret.md',
    'link/Secret.md',
    '_fossilized/Secret.md',
  ]) {
    await expect(call('read_note', { path }), path).rejects.toThrow();
    await expect(read(`toc://vault/${encodeURIComponent(path)}`), path).rejects.toThrow();
    await expect(
      call('write_note', { path: path.replace('.md', '2.md'), mode: 'create', text: 'x' }),
      path,
    ).rejects.toThrow();
  }
  await expect(call('write_note', { path: 'x'.repeat(300), mode: 'create', text: '' })).rejects.toThrow('too long');
  expect((await call('list_notes')).total).toBe(0);
  expect(Object.keys(treeOf(outside, ['vault/.atropos']))).toEqual(['Secret.md', 'vault/.obsidian/Hidden.md']);
});

test('a note under "ai": false is in no answer', async () => {
  const vault = makeVault({
    ...NOTES,
    ...PRIVATE,
    'private/Diary.md': [1, PRIVATE['private/Diary.md'][1]],
    'private/Doomed Diary.md': [80, ''],
  });
  const { call, read } = await agent(vault, '--allow-write');
  const answers = [
    await call('search_notes', { query: 'secret text' }),
    ...(await Promise.all(['list_notes', 'purgatory', 'health', 'brief', 'plan_cycle'].map((name) => call(name)))),
    await call('note_links', { path: 'Source' }),
    await call('why', { path: 'Dry' }),
    ...(await Promise.all(['tags://vault', 'folders://vault'].map(read))),
    await call('read_note', { path: 'Diar' }).catch(({ message }) => message),
  ];
  expect(JSON.stringify(answers)).not.toMatch(/Diary|Secret|hush|private|Nowhere/);
  await expect(call('read_note', { path: 'private/Diary.md' })).rejects.toThrow('There is no note');
  await expect(call('write_note', { path: 'private/New.md', mode: 'create', text: '' })).rejects.toThrow(
    'closed to agents',
  );
});

test('run_cycle obeys the confirmation rule', async () => {
  const vault = makeVault({ ...NOTES, ...PRIVATE });
  const { call } = await agent(vault, '--allow-write');
  await expect(call('run_cycle')).rejects.toThrow(/first cycle.*Ask the user/);
  expect(levelOf(vault, 'Dry.md')).toBe(0);
  atropos(vault, ['run', '--yes']);
  put(vault, 'Dry.md', 'Rewritten, with [[Old]].');
  expect((await call('run_cycle')).changes).toEqual([{ path: 'Old.md', from: 2, to: 0 }]);
});

test('a request that is followed at once by the end of input is still answered', () => {
  const input = [
    {
      method: 'initialize',
      params: { protocolVersion: '2025-06-18', capabilities: {}, clientInfo: { name: 'pipe', version: '1' } },
    },
    { method: 'tools/call', params: { name: 'brief', arguments: {} } },
  ]
    .map((request, id) => `${JSON.stringify({ jsonrpc: '2.0', id, ...request })}\n`)
    .join('');
  const { stdout, status } = spawnSync(process.execPath, [BIN, 'mcp', '--vault', makeVault(NOTES)], {
    input,
    encoding: 'utf8',
  });
  expect([
    status,
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).id),
  ]).toEqual([0, [0, 1]]);
});

test('none of the MCP code is in main.js', () => {
  expect(fs.readFileSync('main.js', 'utf8')).not.toMatch(/modelcontextprotocol|tools\/call|read_note|jsonrpc/);
});

test("a missing resource has the specification's code, and a new note's name must suit every system", async () => {
  const vault = makeVault({ 'Work/A.md': 'a' });
  const { call, read } = await agent(vault, '--allow-write');
  await expect(read('toc://vault/Nothing')).rejects.toMatchObject({ code: -32002 });
  for (const path of ['NUL.md', 'con.old/B', 'Work./B', 'Work /B', 'é'.repeat(127)])
    await expect(call('write_note', { path, mode: 'create', text: 'b' }), path).rejects.toThrow(
      'Some systems cannot hold',
    );
  expect((await call('write_note', { path: 'work/new/B', mode: 'create', text: 'b' })).path).toBe('Work/new/B.md');
});
