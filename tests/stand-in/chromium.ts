import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { diskAt } from './disk';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const PAGE =
  '<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width"><link rel="stylesheet" href="/page.css"><body><script src="/page.js"></script>';

export const CHROMIUM = [
  process.env.CHROMIUM,
  ...NAMES.flatMap((name) => process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name))),
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  chromium.executablePath(),
].find((file) => file && fs.existsSync(file));

/** No name but the loopback address resolves, so a page cannot reach the network. */
export const launch = () =>
  chromium.launch({ executablePath: CHROMIUM, args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'] });

let bundle;

/** Opens the built plugin in the stand-in on a real folder. `errors` gathers what the page throws. */
export async function openApp(browser, vault, { context, request, plugin = 'main.js', ...options } = {}) {
  bundle ??= build({ entryPoints: ['tests/stand-in/page.ts'], bundle: true, write: false, outdir: '/' });
  const files = new Map([
    ['/', PAGE],
    ['/main.js', fs.readFileSync(plugin)],
    ...(await bundle).outputFiles.map((file) => [`/${path.basename(file.path)}`, file.text]),
  ]);
  const calls = { ...diskAt(vault), request };
  const server = createServer(async (incoming, response) => {
    const type = { '.css': 'text/css', '.js': 'text/javascript' }[path.extname(incoming.url)] ?? 'text/html';
    if (incoming.method === 'GET')
      return response.setHeader('content-type', `${type}; charset=utf-8`).end(files.get(incoming.url));
    try {
      const value = await calls[path.basename(incoming.url)](...JSON.parse(await text(incoming)));
      if (Buffer.isBuffer(value)) response.setHeader('content-type', 'application/octet-stream').end(value);
      else response.end(JSON.stringify({ value }));
    } catch (error) {
      response.end(JSON.stringify({ error: error.message }));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const page = await browser.newPage({ viewport: { width: 1100, height: 720 }, locale: 'en-US', ...context });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.stack));
  page.on('close', () => server.close().closeAllConnections());
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await page.evaluate((given) => window.start(given), options);
  return { page, errors, command: (id) => page.evaluate((name) => void window.obsidian.command(name), id) };
}
