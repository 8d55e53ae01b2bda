import { digest } from '../../base/digest';
import type { FileInfo } from '../../base/file-info';
import { inBatches } from '../../base/group';
import type { Host } from '../host/host';
import { GUARD_FILES } from './read-guards';
import { pluginSettingsFiles } from './read-plugin-settings';

const FILES_PER_TURN = 500;

/** Changes whenever a file does that is not listed and that a plan depends on, or another note is open. */
export async function stampOfSettings({ vault }: Host): Promise<string> {
  const hidden = [
    '.gitignore',
    '.gitattributes',
    vault.settingsPath,
    ...(await pluginSettingsFiles(vault)),
    ...GUARD_FILES.map((name) => `${vault.configDir}/${name}`),
  ];
  // A file that cannot be looked at is reported by whatever reads it.
  const files = await Promise.all(hidden.map((path) => vault.stat(path).catch(() => undefined)));
  return stampOf(files, [...vault.openPaths()].join('\n'));
}

/** The same, and whenever any other file of the vault does. */
export async function stampOfVault(host: Host): Promise<string> {
  let stamp = await stampOfSettings(host);
  for (const files of inBatches(await host.vault.list(), FILES_PER_TURN)) {
    stamp = stampOf(files, stamp);
    await host.pause();
  }
  return stamp;
}

function stampOf(files: ReadonlyArray<FileInfo | undefined>, before: string): string {
  return digest(before + files.map((file) => `${file?.path}/${file?.stamp}/${file?.readOnly}\n`).join(''));
}
