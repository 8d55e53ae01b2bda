import { AppVault } from '../../src/obsidian/host/app-vault';
import { desktopDisk } from '../../src/obsidian/host/desktop-disk';
import { diskAt } from '../stand-in/disk';
import { MetadataCache } from '../stand-in/metadata';
import { Vault } from '../stand-in/vault';

/** The plugin's side of a host on a real folder. `catchUp` is what the app's watcher does after a change from outside. */
export function appAdapter(root, settingsPath) {
  const disk = diskAt(root);
  const vault = new Vault(disk, root);
  const app = { vault, metadataCache: new MetadataCache(vault), workspace: { getLeavesOfType: () => [] } };
  return {
    parts: { vault: new AppVault(app, settingsPath, () => undefined, desktopDisk(root)), sharesDevice: false },
    catchUp: () => vault.index(disk.walk()),
  };
}
