import fs from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { atropos } from '../support/command';
import { JOURNAL_ONLY, ledgerFiles, makeVault, originalOf } from '../support/folders';
import { crashBefore } from '../support/moments';
import { World } from '../support/world';

const ROLES = {
  journal: /^\.atropos\/journal$/,
  unsettled: /^\.atropos\/unsettled\//,
  original: /\.fossil\.md$/,
  note: /^A\.md$/,
  ledger: /\/_ledger\//,
};

/** Lists each write as it begins and each flush as it ends, so a flush that is not waited for comes too late. */
function trace(world) {
  const { vault } = world.host;
  const calls = [];
  const record = (verb, name) => {
    const role = Object.keys(ROLES).find((key) => ROLES[key].test(name));
    if (role) calls.push(`${verb} ${role}`);
  };
  for (const method of ['store', 'create', 'replace', 'append', 'remove']) {
    const call = vault[method].bind(vault);
    vault[method] = (name, ...rest) => {
      record(method === 'remove' ? 'remove' : 'write', name);
      return call(name, ...rest);
    };
  }
  const flush = vault.flush.bind(vault);
  vault.flush = async (names) => {
    await flush(names);
    await setImmediate();
    for (const name of names) record('flush', name);
  };
  return calls;
}

const fromJournalOn = (calls) => calls.slice(calls.indexOf('write journal'));

test('a cycle has the journal, the original and the note on disk, each before the next is written', async () => {
  const world = new World({ 'A.md': [95, 'Text.\n'] });
  const calls = trace(world);
  await world.cycle();
  expect(fromJournalOn(calls)).toEqual([
    'write journal',
    'flush journal',
    'write original',
    'flush original',
    'write note',
    'flush note',
    'write ledger',
    'remove journal',
  ]);
});

test('a revival has the note on disk and in the ledger before its original is removed', async () => {
  const world = new World({ 'A.md': [95, 'Text.\n'] });
  await world.cycle();
  const calls = trace(world);
  await world.engine.revive(['A.md']);
  expect(fromJournalOn(calls)).toEqual([
    'write journal',
    'flush journal',
    'write note',
    'flush note',
    'write ledger',
    'remove original',
    'remove journal',
  ]);
});

test('what a recovery cannot settle yet is on disk before the journal is removed', async () => {
  const world = new World({ 'A.md': [35, 'Text.\n'] });
  await crashBefore(world, 'replace', 'A.md', () => world.cycle());
  const { vault } = world.host;
  const read = vault.read.bind(vault);
  vault.read = (name) => (name === 'A.md' ? Promise.reject(new Error('EACCES: permission denied')) : read(name));
  const calls = trace(world);
  await world.engine.settle();
  expect(calls).toEqual(['write unsettled', 'flush unsettled', 'remove journal']);
});

test('a revival that died before its flush is flushed by the recovery, before the original goes', async () => {
  const world = new World({ 'A.md': [95, 'Text.\n'] });
  await world.cycle();
  await crashBefore(world, 'flush', 'A.md', () => world.engine.revive(['A.md']));
  const calls = trace(world);
  await world.engine.settle();
  expect(calls).toEqual(['flush note', 'write ledger', 'remove original', 'remove journal']);
});

test('a real process asks the system to flush each of those files, its folder, and the ledger', () => {
  const vault = makeVault({ ...JOURNAL_ONLY, 'dir/A.md': [95, 'Text.\n'] });
  const flushedBy = (...args) =>
    atropos(vault, args, { node: ['--import', './tests/support/trace-flushes.mjs'] })
      .stderr.split('\n')
      .filter((line) => line.startsWith('flushed '))
      .map((line) => path.relative(vault, line.slice('flushed '.length)).replaceAll('\\', '/'));
  const flushed = flushedBy('run', '--yes');
  const files = ['.atropos/journal', originalOf(vault, 'dir/A.md'), 'dir/A.md'];
  const folders = process.platform === 'win32' ? [] : files.map(path.posix.dirname);
  const [ledger] = ledgerFiles(vault);
  expect(flushed).toEqual(expect.arrayContaining([...files, ...folders, ledger]));

  // A torn line makes the next command write the ledger anew, beside its place.
  fs.appendFileSync(`${vault}/${ledger}`, '{"v":');
  expect(flushedBy('undo')).toContain(`${ledger}.tmp`);
});
