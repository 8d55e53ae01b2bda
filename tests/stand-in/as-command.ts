// Answers `run` and `undo` as the command line does, but by clicking through the built plugin,
// so that any check of the command can be run against the plugin too.
import fs from 'node:fs';
import { GlobalWindow } from 'happy-dom';
import { buttonNamed, loadPlugin, until } from './desktop';

const root = process.argv[process.argv.indexOf('--vault') + 1];
const window = new GlobalWindow();
Object.assign(globalThis, {
  window,
  document: window.document,
  ResizeObserver: window.ResizeObserver,
  MutationObserver: window.MutationObserver,
});

const settings = `${root}/.obsidian/plugins/atropos`;
const made = fs.mkdirSync(settings, { recursive: true });
fs.writeFileSync(`${settings}/data.json`, '{ "started": true }');
const obsidian = await loadPlugin(root, { storage: new Map([['atropos-device', 'standin']]) });
const alert = () => document.querySelector('[role=alert]');

if (process.argv[2] === 'undo') await obsidian.command('undo-last-cycle');
else {
  await obsidian.command('preview-decay-cycle');
  await until(() => buttonNamed('Apply') ?? buttonNamed('Close') ?? alert());
  console.log(document.body.textContent);
  if (buttonNamed('Apply')) {
    buttonNamed('Apply').click();
    await until(() => obsidian.notices().length > 0);
  }
}
console.log(obsidian.notices().join('\n'));
fs.rmSync(made ?? `${settings}/data.json`, { recursive: true });
process.exit(alert() ? 2 : obsidian.notices().some((notice) => /snapshot failed|Could not write/.test(notice)) ? 1 : 0);
