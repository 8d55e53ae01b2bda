import { expect, onTestFinished } from 'vitest';
import { loadPlugin } from '../stand-in/desktop';
import { atropos } from './command';
import { JOURNAL_ONLY, makeVault } from './folders';

export const SETTINGS = '.obsidian/plugins/atropos/data.json';
export const STARTED = { [SETTINGS]: '{ "started": true }' };
export const NOTES = {
  'Dry.md': [35, 'Dry text.\n'],
  'Old.md': [65, 'Old text.\n'],
  'Fossil.md': [95, 'Fossil text.\n'],
  'Source.md': 'See [[Old]] and then [[Fossil]] too.\n',
};

/** Loads the built plugin for the rest of the test. */
export async function plugin(vault, options) {
  const obsidian = await loadPlugin(vault, options);
  onTestFinished(() => obsidian.unload());
  return obsidian;
}

/** A vault whose first cycle has run. */
export function cycledVault(files = {}) {
  const vault = makeVault({ ...JOURNAL_ONLY, ...STARTED, ...NOTES, ...files });
  expect(atropos(vault, ['run', '--yes']).status).toBe(0);
  return vault;
}
