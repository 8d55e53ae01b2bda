import fs from 'node:fs';
import { expect, test } from 'vitest';
import { treeOf } from '../support/folders';
import { World } from '../support/world';

const changing = (change) => (call) => (path, before, after, mtime) =>
  call(path, before, change(Buffer.from(after)), mtime);
const without = (pattern) => changing((bytes) => Buffer.from(bytes.toString('latin1').replace(pattern, ''), 'latin1'));

test.each([
  ['text', 'drops the last line end', 'replace', without(/\n$/)],
  ['bom', 'drops a byte-order mark', 'replace', without(/^\xEF\xBB\xBF/)],
  ['crlf', 'drops carriage returns', 'replace', without(/\r/g)],
  ['utf-16', 'takes all for UTF-8', 'replace', changing((bytes) => Buffer.from(bytes.toString()))],
  [
    'no-overwrite',
    'writes over a changed file',
    'replace',
    (call, world) =>
      (path, _before, ...rest) =>
        call(path, fs.readFileSync(world.file(path)), ...rest),
  ],
  [
    'no-overwrite',
    'claims a name that is taken',
    'create',
    (call) =>
      (...args) =>
        call(...args).then(() => true),
  ],
  [
    'append',
    'writes over a record',
    'append',
    (_call, world) =>
      (...args) =>
        world.host.vault.store(...args),
  ],
  [
    'dot-folder',
    'lists no dot folder',
    'listFolder',
    (call) => async (path) => (path.startsWith('.') ? [] : call(path)),
  ],
  ['remove', 'removes nothing', 'remove', () => async () => {}],
])('the check "%s" fails an installation that %s', async (id, _fault, method, spoil) => {
  const world = new World();
  const { vault } = world.host;
  vault[method] = spoil(vault[method].bind(vault), world);
  const { ok, checks } = await world.engine.checkInstallation();
  expect([ok, checks.find((check) => check.id === id).outcome]).toEqual([false, 'failed']);
});

test('a check that passes leaves no file', async () => {
  const world = new World();
  const before = treeOf(world.root, []);
  expect((await world.engine.checkInstallation()).ok).toBe(true);
  expect(treeOf(world.root, [])).toEqual(before);
});
