// @vitest-environment happy-dom
import fs from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { findGit } from '../../src/git/find-git';
import { buttonNamed, click, until } from '../stand-in/desktop';
import { commitAll, exists, JOURNAL_ONLY, levelOf, makeVault, scratch } from '../support/folders';
import { NOTES, plugin, STARTED } from '../support/plugin';

afterEach(() => vi.unstubAllEnvs());

/** A Git in an odd place, which notes that it was run. */
function wrappedGit() {
  const folder = `${scratch()}/Göt (x86)`;
  fs.mkdirSync(folder);
  fs.writeFileSync(`${folder}/git`, `#!/bin/sh\n: > "${folder}/ran"\nexec "${findGit({}).file}" "$@"\n`, {
    mode: 0o755,
  });
  return { folder, hasRun: () => exists(folder, 'ran'), storage: new Map([['atropos-git-path', folder]]) };
}

async function runCycle(obsidian) {
  await obsidian.command('run-decay-cycle');
  await click('Apply');
  return until(() => obsidian.notices()[0]);
}

test('no Git runs before the first run is answered, and then the one that this device names', async () => {
  const { storage, hasRun } = wrappedGit();
  const vault = commitAll(makeVault(NOTES));
  await plugin(vault, { storage });
  await until(() => buttonNamed('Apply now'));
  expect([document.body.textContent.includes("this vault's Git repository"), hasRun()]).toEqual([true, false]);
  await click('Apply now');
  await click('Apply');
  await until(() => buttonNamed('Undo'));
  expect([levelOf(vault, 'Fossil.md'), hasRun()]).toEqual([3, true]);
});

test('no Git runs with journal-only snapshots', async () => {
  const { storage, hasRun } = wrappedGit();
  const vault = commitAll(makeVault({ ...JOURNAL_ONLY, ...STARTED, ...NOTES }));
  await runCycle(await plugin(vault, { storage }));
  expect([levelOf(vault, 'Fossil.md'), hasRun()]).toEqual([3, false]);
});

test("Git is found in a usual place that the app's PATH lacks", async () => {
  const vault = makeVault({ ...STARTED, ...NOTES });
  vi.stubEnv('PATH', scratch());
  expect(await runCycle(await plugin(vault))).toContain('1 note fossilized');
});

test('a wrong path is named with the remedy', async () => {
  const storage = new Map([['atropos-git-path', '/nowhere/git']]);
  await (await plugin(makeVault({ ...STARTED, ...NOTES }), { storage })).command('run-decay-cycle');
  expect((await until(() => document.querySelector('[role=alert]'))).textContent).toContain(
    "no Git at /nowhere/git. Correct Git's path",
  );
});

test('on Windows it is looked for among the programs', () => {
  const programs = makeVault({ 'Git/cmd/git.exe': '' });
  expect(findGit({ inUsualPlaces: true }, { platform: 'win32', env: { ProgramFiles: programs } }).file).toMatch(
    /Git.cmd.git\.exe$/,
  );
});
