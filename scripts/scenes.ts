// Every view and dialog, and how to get to it in the stand-in.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { openApp } from '../tests/stand-in/chromium';
import { writeDemoVault } from './demo-vault.mjs';

const open =
  (id, ready) =>
  async ({ page, command }) => {
    await command(id);
    await page.locator(ready).first().waitFor({ timeout: 120_000 });
  };
const purgatory = open('open-purgatory', '.atropos-doomed');
const fossils = open('open-fossils', '.atropos-card');
const dialogFrom = (view, label, ready) => async (app) => {
  await view(app);
  await app.page.getByLabel(label).first().click();
  await app.page.locator(ready).first().waitFor();
};
const dialogFromOverview = (name, ready) => async (app) => {
  await open('open-panel', '.atropos-plot')(app);
  await app.page.getByRole('button', { name, exact: true }).click();
  await app.page.locator(ready).waitFor();
};
const withPurgatory = (scene) => async (app) => {
  if (app.page.viewportSize().width > 500) await purgatory(app);
  await scene(app);
};

const note =
  (path, mode, ready) =>
  async ({ page, vault }) => {
    const fossil = JSON.parse(atropos(vault, 'fossils', '--json')).fossils.find(
      ({ name }) => name === 'Vendor comparison',
    );
    await page.evaluate(
      async ([opened, wanted]) => {
        const { obsidian } = window;
        obsidian.app.workspace.mode = wanted;
        if (innerWidth > 500) await obsidian.openExplorer();
        obsidian.explorer?.draw(
          new Set(['_fossilized', 'Evergreen', 'Garden', 'Kitchen', 'Reading', 'Templates', 'Work']),
        );
        await obsidian.open(opened);
      },
      [fossil?.[path] ?? path, mode],
    );
    await page.locator(ready).first().waitFor();
  };

const fromMenu =
  (icon, path) =>
  async ({ page }) => {
    await page.evaluate(
      async ([wanted, on]) => void (await window.obsidian.menuFor(on)).find((item) => item.icon === wanted).click(),
      [icon, path],
    );
    await page.locator('.atropos-dialog .mod-cta').waitFor();
  };

async function deleteSelected({ page }) {
  await page.getByLabel('Delete selected').click();
  await page.locator('.atropos-dialog .mod-warning').waitFor();
}

/** A project that is over, with a note that is held and one that is immune. */
const FINISHED = {
  'Finished/Budget.md': 'What the move cost.\n',
  'Finished/Movers.md': 'Three quotes, against the [[Budget]].\n',
  'Finished/Floor plan.md': 'Where everything goes.\n',
  'Finished/Lease.md': '---\ndecay_immune: true\n---\nThe terms.\n',
  'New flat.md': 'It came in under the [[Budget]].\n\n![[Floor plan]]\n',
};

/** The state of the vault that each scene needs, and how to get to the scene. */
export const SCENES = {
  'first-run': ['new', ({ page }) => page.getByText('In a year').first().waitFor({ timeout: 120_000 })],
  preview: [
    'started',
    async (app) => {
      await open('preview-decay-cycle', '.atropos-row')(app);
      await app.page.getByLabel('Diff of').nth(1).click();
      await app.page.getByLabel('Spare').nth(2).check();
      await app.page.locator('.atropos-diff').waitFor();
    },
  ],
  'grouped-preview': [
    'large',
    async (app) => {
      await open('preview-decay-cycle', '.atropos-group')(app);
      await app.page.getByLabel('Decision for').nth(1).selectOption('later');
      await app.page.locator('.atropos-group button').nth(2).click();
    },
  ],
  peek: ['cycled', dialogFrom(purgatory, /^Peek /, '.atropos-text')],
  note: ['cycled', note('Home.md', 'preview', '.atropos-severed[aria-label]')],
  editor: ['cycled', note('Home.md', 'live', '.atropos-severed[aria-label]')],
  stub: ['cycled', note('path', 'preview', ':has(> .atropos-note-bar) .atropos-original p')],
  'stub-editor': ['cycled', note('path', 'live', ':has(> .atropos-note-bar) .atropos-original p')],
  archived: ['cycled', note('original', 'preview', '.atropos-note-bar')],
  faded: [
    'cycled',
    async (app) => {
      // As in a tab that the app puts back at its start, which is not opening the note.
      await app.page.evaluate(() => {
        const { workspace } = window.obsidian.app;
        const trigger = workspace.trigger.bind(workspace);
        workspace.trigger = (name, ...given) => trigger(name, ...(name === 'file-open' ? [null] : given));
      });
      await note('Garden/Cold frame.md', 'preview', '.atropos-note-bar')(app);
    },
  ],
  waiting: [
    'started',
    async (app) => {
      await open('run-decay-cycle', '.atropos-dialog .mod-cta')(app);
      await app.page.keyboard.press('Escape');
      await open('open-panel', '.atropos-banner')(app);
    },
  ],
  absence: ['abandoned', open('preview-decay-cycle', '.atropos-banner input')],
  pause: ['cycled', dialogFromOverview('Pause', '[type=date]')],
  paused: [
    'paused',
    async (app) => {
      if (app.page.viewportSize().width > 500) await open('open-purgatory', '.atropos-banner')(app);
      await open('open-panel', '.atropos-plot')(app);
    },
  ],
  offer: ['unasked', open('open-panel', '.atropos-banner')],
  'no-snapshot': ['gitless', open('preview-decay-cycle', '.atropos-row')],
  overview: ['cycled', withPurgatory(open('open-panel', '.atropos-plot'))],
  graph: ['cycled', withPurgatory(open('open-graph', 'canvas[aria-busy=false]'))],
  fossils: ['cycled', fossils],
  'picked-fossils': [
    'cycled',
    async (app) => {
      await fossils(app);
      for (const nth of [0, 2]) await app.page.locator('.atropos-card input').nth(nth).check();
    },
  ],
  health: [
    'cycled',
    async (app) => {
      await open('open-panel', '.atropos-fold')(app);
      for (const fold of [app.page.locator('summary').first(), app.page.getByText('By folder')]) await fold.click();
      await app.page.locator('.atropos-findings').evaluate((score) => score.previousElementSibling.scrollIntoView());
    },
  ],
  held: [
    'holding',
    async (app) => {
      await open('open-panel', '.atropos-offer')(app);
      await app.page.getByText('Which, and why').click();
      await app.page.getByText('Held notes').evaluate((heading) => heading.scrollIntoView());
    },
  ],
  export: ['cycled', open('export', 'button.mod-cta:enabled')],
  recall: ['cycled', open('open-recall', '.atropos-card')],
  search: [
    'cycled',
    async (app) => {
      await open('search', '.prompt-input')(app);
      await app.page.locator('.prompt-input').fill('water');
      await app.page.locator('.suggestion-item').first().waitFor({ timeout: 120_000 });
    },
  ],
  purgatory: [
    'cycled',
    async (app) => {
      await purgatory(app);
      await app.page.locator('.atropos-doomed input').nth(1).check();
    },
  ],
  why: [
    'cycled',
    async (app) => {
      await dialogFrom(purgatory, /^Why /, '.atropos-facts')(app);
      await app.page.getByText('History').click();
      await app.page.locator('details dd').first().waitFor();
    },
  ],
  'why-immune': [
    'cycled',
    async (app) => {
      const [name] = fs.readdirSync(path.join(app.vault, 'Evergreen'));
      await app.page.evaluate((opened) => window.obsidian.open(opened).then(() => {}), `Evergreen/${name}`);
      await open('explain-note', '.atropos-let-decay')(app);
    },
  ],
  snooze: ['cycled', dialogFrom(purgatory, /^Snooze /, '.atropos-number')],
  original: ['cycled', dialogFrom(fossils, /^Preview /, '.atropos-text')],
  confirm: ['cycled', open('bring-everything-back', '.atropos-dialog .mod-cta')],
  checkup: ['cycled', open('check-installation', '.atropos-checks')],
  'failed-checkup': [
    'cycled',
    async (app) => {
      await app.page.evaluate(() => void (window.obsidian.app.vault.modifyBinary = async () => {}));
      await open('check-installation', '.atropos-checks')(app);
    },
  ],
  'missing-ledger': ['ledgerless', ({ page }) => page.getByText('Wait for it').waitFor()],
  left: [
    'bereft',
    async (app) => {
      await open('bring-everything-back', '.atropos-dialog .mod-cta')(app);
      await app.page.locator('.atropos-dialog .mod-cta').click();
      await app.page.getByText('Not everything is back').waitFor();
    },
  ],
  empty: ['started', open('open-fossils', '.atropos-empty-title')],
  error: ['broken', open('open-panel', '[role=alert]')],
  panes: [
    'cycled',
    async ({ page }) => {
      await page.evaluate(() => window.obsidian.openSettings());
      await page.getByRole('button', { name: 'Set up' }).click();
    },
  ],
  settings: [
    'cycled',
    async ({ page }) => {
      await page.evaluate(() => window.obsidian.openSettings());
      await page.getByLabel('Flagged after').first().fill('75');
      await page.locator('.atropos-invalid').waitFor();
    },
  ],
  'fossilize-several': ['choosing', fromMenu('archive', 'Finished')],
  'fossilize-held': ['choosing', fromMenu('archive', 'Finished/Floor plan.md')],
  'fossilize-no-snapshot': ['gitless', fromMenu('archive', 'Home.md')],
  'delete-one': [
    'cycled',
    async (app) => {
      await fossils(app);
      await app.page.getByLabel('Search fossils').fill('Vendor comparison');
      await app.page.getByLabel('Select Vendor comparison').check();
      await deleteSelected(app);
    },
  ],
  'delete-several': [
    'cycled',
    async (app) => {
      await fossils(app);
      await app.page.getByLabel('Select all').check();
      await deleteSelected(app);
    },
  ],
  'stubless-fossil': [
    'choosing',
    async (app) => {
      await fossils(app);
      await app.page.locator('.atropos-card input').nth(1).check();
      await app.page.locator('.atropos-list').press('End');
      await app.page.getByText('Stub deleted').scrollIntoViewIfNeeded();
    },
  ],
};

const atropos = (vault, ...args) =>
  execFileSync(process.execPath, ['dist/atropos.js', ...args, '--vault', vault], {
    stdio: 'pipe',
    maxBuffer: 1 << 28,
  });
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'atropos-shots-'));

/** Moves the vault's notes and its last cycle 45 days into the past. */
function abandon(vault) {
  const span = 45 * 86_400_000;
  for (const name of fs.readdirSync(vault, { recursive: true }).filter((file) => file.endsWith('.md'))) {
    const time = new Date(fs.statSync(path.join(vault, name)).mtimeMs - span);
    fs.utimesSync(path.join(vault, name), time, time);
  }
  const clock = `data:text/javascript,const now = Date.now; Date.now = () => now() - ${span}`;
  execFileSync(process.execPath, ['--import', clock, 'dist/atropos.js', 'run', '--yes', '--vault', vault]);
}

function vaultIn(state, source) {
  const vault = path.join(scratch, state);
  if (fs.existsSync(vault)) return vault;
  if (source === 'demo') writeDemoVault(vault, { isStarted: state !== 'new' });
  else fs.cpSync(source, vault, { recursive: true, preserveTimestamps: true });
  if (source !== 'demo' && state !== 'new') {
    fs.mkdirSync(path.join(vault, '.obsidian/plugins/atropos'), { recursive: true });
    fs.writeFileSync(path.join(vault, '.obsidian/plugins/atropos/data.json'), '{ "started": true }');
  }
  const settings = path.join(vault, '.obsidian/plugins/atropos/data.json');
  if (!['new', 'unasked'].includes(state))
    fs.writeFileSync(settings, JSON.stringify({ ...JSON.parse(fs.readFileSync(settings, 'utf8')), awayAfter: 0 }));
  if (['cycled', 'ledgerless', 'bereft', 'holding', 'paused', 'unasked'].includes(state))
    atropos(vault, 'run', '--yes');
  if (state === 'paused') atropos(vault, 'pause');
  if (state === 'abandoned') abandon(vault);
  if (state === 'holding') fs.writeFileSync(path.join(vault, 'Garden.base'), 'filters: file.inFolder("Garden")\n');
  if (state === 'ledgerless') fs.rmSync(path.join(vault, '_fossilized/_ledger'), { recursive: true });
  for (const { original } of state === 'bereft'
    ? JSON.parse(atropos(vault, 'fossils', '--json')).fossils.slice(0, 2)
    : [])
    fs.rmSync(path.join(vault, original));
  if (state === 'large' && source === 'demo') {
    const global = { phase1_days: 1, phase2_days: 1, phase3_days: 40 };
    fs.writeFileSync(path.join(vault, 'decay.config.json'), JSON.stringify({ global, snapshots: 'journal' }));
    fs.cpSync(path.join(vault, 'Work'), path.join(vault, 'Last job'), { recursive: true, preserveTimestamps: true });
  }
  // The stand-in in a browser has no Git.
  const snapshots = { started: 'journal', abandoned: 'journal', gitless: 'git' }[state];
  if (snapshots) fs.writeFileSync(path.join(vault, 'decay.config.json'), JSON.stringify({ snapshots }));
  if (state === 'choosing') {
    atropos(vault, 'run', '--yes');
    fs.rmSync(path.join(vault, JSON.parse(atropos(vault, 'fossils', '--json')).fossils.at(-1).path));
    fs.mkdirSync(path.join(vault, 'Finished'));
    for (const [name, text] of Object.entries(FINISHED)) fs.writeFileSync(path.join(vault, name), text);
    fs.writeFileSync(path.join(vault, 'decay.config.json'), '{ "snapshots": "journal" }');
  }
  if (state === 'broken') fs.writeFileSync(path.join(vault, 'decay.config.json'), '{ "folder": {} }');
  return vault;
}

process.on('exit', () => fs.rmSync(scratch, { recursive: true }));

/** Shows a scene on a copy of a vault, or of `demo`, and gives what `look` makes of the page. */
export async function inScene(browser, name, source, context, look) {
  const [state, reach] = SCENES[name];
  const vault = vaultIn(state, source);
  const app = await openApp(browser, vault, { context, storage: { 'atropos-schedule': String(Date.now()) } });
  await reach({ ...app, vault });
  await app.page.mouse.move(0, 0);
  const seen = await look(app.page);
  await app.page.close();
  if (app.errors.length > 0) throw new Error(app.errors.join('\n'));
  return seen;
}
