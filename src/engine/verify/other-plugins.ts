import { decode } from '../../markdown/encoding';
import type { Vault } from '../host/host';

/** The plugins that are known to write to a note when it is made, or when it is changed, by their ids. */
const WRITERS = {
  made: { 'templater-obsidian': 'Templater' },
  changed: { 'update-time-on-edit': 'Update time on edit' },
};

/** The names of the known plugins that are turned on in this vault, and that write to a note at such a moment. */
export async function pluginsThatWrite(vault: Vault, when: keyof typeof WRITERS): Promise<string[]> {
  const enabled = await vault
    .read(`${vault.configDir}/community-plugins.json`)
    .then((bytes): unknown => bytes && JSON.parse(decode(bytes).text))
    // Without the list, a check only cannot name the plugin.
    .catch(() => undefined);
  return Object.entries(WRITERS[when]).flatMap(([id, name]) =>
    Array.isArray(enabled) && enabled.includes(id) ? name : [],
  );
}
