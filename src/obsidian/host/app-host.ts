import { FileSystemAdapter, Platform, type Plugin } from 'obsidian';
import { timeSlicer } from '../../base/slices';
import type { Host } from '../../engine/host/host';
import { AppVault } from './app-vault';
import { deviceText, GIT_PATH_KEY, deviceId } from './device';
import { appNetwork } from './network';
import { nextTask } from './next-task';

export async function appHost({ app, manifest }: Plugin): Promise<Host> {
  const settings = `${manifest.dir ?? `${app.vault.configDir}/plugins/${manifest.id}`}/data.json`;
  const device = deviceId(app);
  const sleep = (milliseconds: number): Promise<void> => new Promise((wake) => window.setTimeout(wake, milliseconds));
  const pause = timeSlicer(nextTask);
  const common = {
    device,
    sharesDevice: false,
    awaitsChoice: true,
    asksAfterAbsence: true,
    network: appNetwork(app),
    now: () => Date.now(),
    pause,
    sleep,
  };
  const { adapter } = app.vault;
  if (!Platform.isDesktop || !Platform.isDesktopApp || !(adapter instanceof FileSystemAdapter)) {
    // A phone runs one app at a time, so a lock that it finds there is from an earlier run.
    return {
      ...common,
      vault: new AppVault(app, settings, pause),
      machine: { id: device, pid: 0, isRunning: () => false },
    };
  }

  const root = adapter.getBasePath();
  const [{ thisMachine }, { desktopDisk }] = await Promise.all([
    import('../../machine/machine'),
    import('./desktop-disk'),
  ]);
  return {
    ...common,
    vault: new AppVault(app, settings, pause, desktopDisk(root)),
    machine: thisMachine(),
    git: async () =>
      (await import('../../git/open-git')).openGit(root, {
        chosen: deviceText(app, GIT_PATH_KEY).trim(),
        inUsualPlaces: true,
      }),
  };
}
