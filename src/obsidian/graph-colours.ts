import type { App } from 'obsidian';
import { AtroposError } from '../base/errors';
import { isObject, parseJsonFile } from '../decay/policy/json-file';
import { ARCHIVE } from '../markdown/paths';
import type { Port } from '../ui/parts/port';

/** The first group that matches wins, and every stub is at level 3 too. */
const GROUPS = [
  { query: '[status:fossilized]', color: { a: 0.4, rgb: 4473921 } },
  { query: '[decay_level:3]', color: { a: 1, rgb: 10041373 } },
  { query: '[decay_level:2]', color: { a: 1, rgb: 12217111 } },
  { query: '[decay_level:1]', color: { a: 1, rgb: 8947584 } },
];

/** The app has no call for either setting, so its files are edited. Both are read before one is written. */
export async function addGraphColours(port: Port, app: App): Promise<void> {
  const writes = [
    await extended(app, 'graph.json', 'colorGroups', GROUPS),
    await extended(app, 'app.json', 'userIgnoreFilters', [`${ARCHIVE}/`]),
  ].filter((write) => write !== undefined);
  for (const { path, text } of writes) await app.vault.adapter.write(path, text);
  port.notify(
    writes.length > 0
      ? 'Added the phase colours and excluded the archive. Reload Obsidian now to see them.'
      : 'The phase colours and the exclusion are there already.',
  );
}

async function extended(
  { vault }: App,
  file: string,
  key: string,
  entries: unknown[],
): Promise<{ path: string; text: string } | undefined> {
  const path = `${vault.configDir}/${file}`;
  const bytes = (await vault.adapter.exists(path)) ? new Uint8Array(await vault.adapter.readBinary(path)) : undefined;
  const settings = (bytes && parseJsonFile(path, bytes)) ?? {};
  const list: unknown = isObject(settings) ? (settings[key] ?? []) : undefined;
  if (!Array.isArray(list))
    throw new AtroposError('usage', `${path} is not as expected, so it was left alone. Correct or delete it.`);
  const known: unknown[] = list;
  const nameOf = (entry: unknown): string => String(isObject(entry) ? entry.query : entry).trim();
  const added = entries.filter((entry) => !known.some((other) => nameOf(other) === nameOf(entry)));
  return added.length > 0
    ? { path, text: JSON.stringify({ ...settings, [key]: [...known, ...added] }, null, 2) }
    : undefined;
}
