import { AtroposError } from '../base/errors';
import type { Vault } from '../engine/host/host';
import { isObject, parseJsonFile } from '../decay/policy/json-file';
import { encode } from '../markdown/encoding';
import { ARCHIVE } from '../markdown/paths';

/** What is asked of Obsidian's own search and graph. */
export interface Panes {
  excludesArchive: boolean;
  coloursGraph: boolean;
}

/** The first group that matches wins, and every stub is at level 3 too. */
const GROUPS = [
  { query: '[status:fossilized]', color: { a: 0.4, rgb: 4473921 } },
  { query: '[decay_level:3]', color: { a: 1, rgb: 10041373 } },
  { query: '[decay_level:2]', color: { a: 1, rgb: 12217111 } },
  { query: '[decay_level:1]', color: { a: 1, rgb: 8947584 } },
];

interface FileWrite {
  path: string;
  text: string;
}

/**
 * Excludes the archive from Obsidian's search and colours its graph by phase, and says whether a file had to change.
 * The app has no call for either setting, so its files are edited. Both are read before one is written.
 */
export async function quietenPanes(vault: Vault, { excludesArchive, coloursGraph }: Panes): Promise<boolean> {
  const writes = [
    coloursGraph ? await extended(vault, 'graph.json', 'colorGroups', GROUPS) : undefined,
    excludesArchive ? await exclusion(vault) : undefined,
  ].filter((write) => write !== undefined);
  for (const { path, text } of writes) await vault.store(path, encode(text));
  return writes.length > 0;
}

export async function isArchiveExcluded(vault: Vault): Promise<boolean> {
  return (await exclusion(vault)) === undefined;
}

function exclusion(vault: Vault): Promise<FileWrite | undefined> {
  return extended(vault, 'app.json', 'userIgnoreFilters', [`${ARCHIVE}/`]);
}

async function extended(vault: Vault, file: string, key: string, entries: unknown[]): Promise<FileWrite | undefined> {
  const path = `${vault.configDir}/${file}`;
  const bytes = await vault.read(path);
  const settings = (bytes && parseJsonFile(path, bytes)) ?? {};
  const list: unknown = isObject(settings) ? (settings[key] ?? []) : undefined;
  if (!Array.isArray(list)) throw new AtroposError('usage', { code: 'service.odd-app-settings', path });
  const known: unknown[] = list;
  const nameOf = (entry: unknown): string =>
    String(isObject(entry) ? entry.query : entry)
      .trim()
      .replace(/\/$/, '');
  const added = entries.filter((entry) => !known.some((other) => nameOf(other) === nameOf(entry)));
  return added.length > 0
    ? { path, text: JSON.stringify({ ...settings, [key]: [...known, ...added] }, null, 2) }
    : undefined;
}
