import fs from 'node:fs';
import { build } from 'esbuild';
import { launch, openApp } from '../tests/stand-in/chromium';
import { commandOf, compare, median, ms, report, times } from './measure';
import { decayedVault } from './ordinary-day';
import { generatedNotes, pathAt, writeVault } from './vaults';

const PATIENCE = { timeout: 600_000 };
/** Those of the plugin's dependencies that a browser can evaluate. Git's are left out, which only lowers the floor. */
const DEPENDENCIES = [
  '@anthropic-ai/sdk',
  '@google/generative-ai',
  '@noble/hashes/sha2.js',
  'd3-force',
  'date-fns',
  'diff',
  'fflate',
  'js-yaml',
  'jsonc-parser',
  'node-diff3',
  'preact',
  'zod/mini',
];

async function inApp(vault, work, options) {
  const browser = await launch();
  try {
    const app = await openApp(browser, vault, options);
    const result = await work(app);
    if (app.errors.length > 0) throw new Error(app.errors.join('\n'));
    return result;
  } finally {
    await browser.close();
  }
}

/** Runs in the page. */
async function loadPlugin() {
  const before = performance.now();
  const parsed = window.obsidian.parse(window.code);
  const between = performance.now();
  await window.obsidian.load(window.code, parsed);
  return { parsed: between - before, evaluated: performance.now() - between };
}

export async function start({ checkout, rounds }) {
  const vault = writeVault([]);
  const inNewApp = (work, given, plugin) =>
    inApp(vault, ({ page }) => page.waitForTimeout(700).then(() => page.evaluate(work, given)), {
      isHeld: true,
      plugin,
    });
  if (checkout) {
    const load = (plugin) => () => inNewApp(loadPlugin, undefined, plugin);
    return compare('main.js', load('main.js'), load(`${checkout}/main.js`), rounds);
  }
  const contents = DEPENDENCIES.map((name, index) => `export * as d${index} from '${name}';`).join('');
  const bundle = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'cjs',
    write: false,
    external: ['node:*'],
  });
  const cold = async (work, given) => {
    const runs = [];
    for (let round = 0; round < 7; round++) runs.push(await inNewApp(work, given));
    return {
      evaluated: median(runs.map(({ evaluated }) => evaluated)),
      whole: median(runs.map(({ parsed, evaluated }) => parsed + evaluated)),
    };
  };
  const lazy = await cold(loadPlugin);
  const eager = await cold((code) => {
    const before = performance.now();
    const parsed = new Function('module', 'exports', code);
    const between = performance.now();
    parsed({ exports: {} }, {});
    return { parsed: between - before, evaluated: performance.now() - between };
  }, bundle.outputFiles[0].text);
  for (const [key, label] of [
    ['evaluated', 'Evaluating main.js and onload, against evaluating its dependencies'],
    ['whole', 'The same with the parsing of each file'],
  ])
    report(label, ms(lazy[key]), ms(eager[key]), times(lazy[key], eager[key]));
  report('Size of main.js', `${Math.round(fs.statSync('main.js').size / 1000)} kB`);
}

/** Chromium reports each task over 50 ms. */
async function longTasks(page, label, work) {
  await page.evaluate(() => {
    window.tasks = [];
    window.observer?.disconnect();
    window.observer = new PerformanceObserver((list) =>
      window.tasks.push(...list.getEntries().map(({ duration }) => duration)),
    );
    window.observer.observe({ entryTypes: ['longtask'] });
  });
  await work();
  await page.waitForTimeout(1500);
  const tasks = await page.evaluate(() => window.tasks);
  if (label)
    report(
      `Tasks over 50 ms: ${label}`,
      tasks.length > 0 ? `${tasks.length}, the longest ${ms(Math.max(...tasks))}` : 'none',
    );
}

/** From layout ready to the first row of Purgatory, on a device that has seen the vault before and on one that has not. */
export async function restart({ vault: real }) {
  const { vault, note, label } = decayedVault(real);
  const startOf = (device, slowdown, watched) =>
    inApp(
      vault,
      async ({ page }) => {
        // From memory, because the stand-in's slow reading would flatter the caches.
        const texts = fs
          .readdirSync(vault, { recursive: true })
          .filter((name) => name.endsWith('.md'))
          .map((name) => [name, fs.readFileSync(`${vault}/${name}`, 'utf8')]);
        await page.evaluate(async (json) => {
          const files = new Map(JSON.parse(json).map(([name, text]) => [name, new TextEncoder().encode(text).buffer]));
          window.obsidian.app.vault.readBinary = async ({ path }) => files.get(path);
          await window.obsidian.load(window.code);
          await window.obsidian.index();
        }, JSON.stringify(texts));
        await (await page.context().newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate: slowdown });
        let time;
        await longTasks(page, watched, async () => {
          time = await page.evaluate(async () => {
            const before = performance.now();
            await window.obsidian.app.workspace.finishLayout();
            window.obsidian.command('open-purgatory');
            while (!document.querySelector('.atropos-doomed')) await new Promise(requestAnimationFrame);
            return performance.now() - before;
          });
          while (!isSaved(vault, device)) await page.waitForTimeout(200);
        });
        return time;
      },
      { isHeld: true, storage: { 'atropos-device': device, 'atropos-greeted': 'yes' } },
    );
  const without = await startOf('phone', 4);
  const rounds = [];
  for (let round = 0; round < 3; round++) {
    fs.appendFileSync(`${vault}/${note}`, 'One more line.\n');
    rounds.push(await startOf('phone', 4));
  }
  report(
    `To a usable Purgatory at a quarter of the speed, ${label}`,
    ms(median(rounds)),
    ms(without),
    times(median(rounds), without),
  );
  await startOf('phone', 1, `a start with caches, ${label}`);
  await startOf('tablet', 1, `a start without, ${label}`);
}

/** The index is saved last, and ends in its seal. */
function isSaved(vault, device) {
  const file = `${vault}/.atropos/index-${device}.jsonl`;
  return fs.existsSync(file) && /\n#\d+\n$/.test(fs.readFileSync(file, 'latin1').slice(-20));
}

export async function responsiveness() {
  await inApp(writeVault(generatedNotes(10_000)), async ({ page, command }) => {
    const watch = (label, work) => longTasks(page, `${label}, 10,000 notes`, work);
    await watch('first look, with Purgatory open', () => openPurgatory({ page, command }));
    await watch('preview and first cycle', async () => {
      await command('preview-decay-cycle');
      await page.locator('.atropos-dialog .mod-cta').click(PATIENCE);
      await page.locator('.notice button').first().waitFor(PATIENCE);
    });
    await watch('opening a disconnected note', async () => {
      await openNote(page, 2);
      await page.waitForFunction(() => !window.view.editor.text.includes('decay_level'), undefined, PATIENCE);
      await page.waitForTimeout(3000);
    });
    await watch('typing', async () => {
      for (let key = 0; key < 20; key++) await saveEdit(page);
    });
    await watch('building the search index', async () => {
      await command('search');
      await page.locator('.prompt-input').fill('ceba');
      await page.waitForFunction(() => document.querySelector('.suggestion-item'), undefined, PATIENCE);
    });
  });
}

async function openPurgatory({ page, command }) {
  await command('open-purgatory');
  await page.locator('.atropos-doomed').first().waitFor(PATIENCE);
}

function openNote(page, index) {
  return page.evaluate(async (path) => void (window.view = await window.obsidian.open(path)), pathAt(index));
}

async function saveEdit(page) {
  await page.evaluate(() => (window.view.type('x'), window.view.save()));
  await page.waitForTimeout(1000);
}

/** Opens a build on a vault after its first cycle, and hands the call that `prepare` gives to `work`. */
function inDecayedApp(count, checkout, prepare, work) {
  const vault = writeVault(generatedNotes(count));
  commandOf(checkout)(vault, ['run', '--yes']);
  return inApp(vault, async (app) => work(await prepare(app)), { plugin: `${checkout}/main.js` });
}

/** Gives the call that saves one edit, and tells for how long that kept the page busy. */
async function editing({ page, command }) {
  await openPurgatory({ page, command });
  await openNote(page, 0);
  await page.waitForTimeout(5000);
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  const busy = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value * 1000;
  return async () => {
    const before = await busy();
    await saveEdit(page);
    return { work: (await busy()) - before };
  };
}

export function edit({ checkout, rounds }) {
  const [label, count] = checkout ? ['10,000 notes', 10_000] : ['10,000 notes against 1,000', 1000];
  return inDecayedApp(10_000, '.', editing, (ours) =>
    inDecayedApp(count, checkout ?? '.', editing, (other) => compare(`One saved edit, ${label}`, ours, other, rounds)),
  );
}

/** Gives the call that tells how long a frame takes, while the settled graph is panned or left alone. */
async function framing({ page, command }) {
  await command('open-graph');
  await page.locator('canvas[aria-busy=false]').waitFor(PATIENCE);
  return (key = true) =>
    page.locator('canvas').evaluate(async (canvas, isPanning) => {
      const before = performance.now();
      for (let frame = 0; frame < 120; frame++) {
        if (isPanning)
          canvas.dispatchEvent(new KeyboardEvent('keydown', { key: frame % 4 < 2 ? 'ArrowLeft' : 'ArrowRight' }));
        await new Promise(requestAnimationFrame);
      }
      return { frame: (performance.now() - before) / 120 };
    }, key);
}

export function graph({ checkout, rounds }) {
  const label = 'Panning the whole graph, 5,000 notes';
  const rate = ({ frame }) => `${(1000 / frame).toFixed(0)} frames/s`;
  return inDecayedApp(5000, '.', framing, async (ours) =>
    checkout
      ? inDecayedApp(5000, checkout, framing, (other) => compare(label, ours, other, rounds))
      : report(`${label}, against an idle page`, rate(await ours()), rate(await ours(false))),
  );
}
