import { digest } from '../../base/digest';
import type { FileInfo } from '../../base/file-info';
import { inBatches } from '../../base/group';
import type { Host } from '../host/host';
import { GUARD_FILES } from './read-guards';
import { pluginSettingsFiles } from './read-plugin-settings';

const FILES_PER_TURN = 500;

/** Covers the hidden files that a plan depends on, which no listing holds, and the notes that are open. */
async function stampOfSettings({ vault }: Host): Promise<string> {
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

/** A key that changes whenever anything does that a plan depends on. A host that is told of no changes compares it. */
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
