import { digest } from '../../base/digest';
import type { FileInfo } from '../../base/file-info';
import { inBatches } from '../../base/group';
import type { Host } from '../host/host';
import { GUARD_FILES } from './read-guards';
import { pluginSettingsFiles } from './read-plugin-settings';

const FILES_PER_TURN = 500;

/** Changes whenever a file of the vault does, or a settings file that a plan depends on. */
export async function stampOfVault({ vault, pause }: Host): Promise<string> {
  const hidden = [
    '.gitignore',
    '.gitattributes',
    vault.settingsPath,
    ...(await pluginSettingsFiles(vault)),
    ...GUARD_FILES.map((name) => `${vault.configDir}/${name}`),
  ];
  // A file that cannot be looked at is reported by whatever reads it.
  const settings = await Promise.all(hidden.map((path) => vault.stat(path).catch(() => undefined)));
  const line = (file: FileInfo | undefined): string => `${file?.path}/${file?.stamp}/${file?.readOnly}\n`;
  let stamp = '';
  for (const files of inBatches([...settings, ...(await vault.list())], FILES_PER_TURN)) {
    stamp = digest(stamp + files.map(line).join(''));
    await pause();
  }
  return stamp;
}
