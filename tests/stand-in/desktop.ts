import fs from 'node:fs';
import { createRequire } from 'node:module';
import { createApp } from './app';
import { diskAt } from './disk';

/** The built plugin on a real folder, under Node with a simulated DOM. A phone gets no Node. */
export async function loadPlugin(root, { isPhone = false, disk = diskAt(root), isHeld = false, ...options } = {}) {
  const node = isPhone ? undefined : { basePath: root, require: createRequire(`${process.cwd()}/`) };
  const harness = await createApp({ disk, node, ...options });
  await harness.load(fs.readFileSync('main.js', 'utf8'));
  if (!isHeld) await harness.finishLayout();
  return harness;
}

export const buttonNamed = (name) =>
  [...document.querySelectorAll('button')].findLast((button) => button.textContent === name);

/** Waits for something that the plugin does in its own time. */
export async function until(find, what = String(find)) {
  for (const deadline = performance.now() + 60_000; performance.now() < deadline;) {
    const found = find();
    if (found) return found;
    await new Promise((wake) => setTimeout(wake, 5));
  }
  throw new Error(`Waited in vain for ${what}. The page says: ${document.body.textContent.slice(0, 500)}`);
}

export const click = async (name) => (await until(() => buttonNamed(name), `the button "${name}"`)).click();
