import { FileSystemAdapter, Platform, type App } from 'obsidian';
import type { Host } from '../cycle/host';
import type { Pause } from '../decay/slices';
import { AppVault } from './app-vault';
import { deviceId } from './device';

/** Work gives the interface a turn after this many milliseconds. */
const SLICE = 10;

export async function appHost(app: App): Promise<Host> {
  const device = deviceId(app);
  const sleep = (milliseconds: number): Promise<void> => new Promise((wake) => window.setTimeout(wake, milliseconds));
  const pause = timeSlicer(sleep);
  const common = { device, now: () => Date.now(), pause, sleep };
  const { adapter } = app.vault;
  if (!Platform.isDesktop || !Platform.isDesktopApp || !(adapter instanceof FileSystemAdapter)) {
    // A phone runs one app at a time, so a lock that it finds there is from an earlier run.
    return { ...common, vault: new AppVault(app, pause), machine: { id: device, pid: 0, isRunning: () => false } };
  }

  const root = adapter.getBasePath();
  const [{ thisMachine }, { isLinked, linkFinder }] = await Promise.all([
    import('../git/machine'),
    import('../git/symlinks'),
  ]);
  return {
    ...common,
    vault: new AppVault(app, pause, { isLinked: (path) => isLinked(root, path), finder: () => linkFinder(root) }),
    machine: thisMachine(),
    git: async () => (await import('../git/open-git')).openGit(root),
  };
}

function timeSlicer(sleep: Host['sleep']): Pause {
  let since = performance.now();
  return () => {
    // A hidden window has nothing to draw, and its timers are slowed to one a second or less.
    if (performance.now() - since < SLICE || activeDocument.hidden) return undefined;
    return sleep(0).then(() => {
      since = performance.now();
    });
  };
}
