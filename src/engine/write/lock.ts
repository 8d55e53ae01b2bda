import { MINUTE } from '../../base/dates';
import { AtroposError } from '../../base/errors';
import { isHeld } from '../../base/file-errors';
import { fileNameOf } from '../../markdown/paths';
import type { Host } from '../host/host';
import { LOCAL_FOLDER, makeLocalFolder } from '../host/local-folder';

const LOCKS = `${LOCAL_FOLDER}/locks`;
/** Another machine's lock, which a sync service copied here, can only be judged by its age. */
const FOREIGN_LOCK_LIFE = 10 * MINUTE;
const LOCAL_LOCK_LIFE = 6 * 60 * MINUTE;
const RETRY = 100;

const heldHere = new Set<string>();

/**
 * Each contender leaves a file and then looks for others, so two cannot both find themselves alone.
 * That needs no exclusive create, which Obsidian's API lacks. Gives the call that unlocks.
 */
export async function lock(host: Host, patience: number): Promise<() => Promise<void>> {
  const { vault, machine } = host;
  await makeLocalFolder(vault);

  const path = `${LOCKS}/${[machine.id, machine.pid, host.now(), Math.random().toString(36).slice(2, 8)].join('_')}`;
  const unlock = async (): Promise<void> => {
    heldHere.delete(path);
    // A lock file that a virus scanner holds open cannot be removed. It stays behind, and later counts as dead.
    await vault.remove(path).catch((error: unknown) => {
      if (!isHeld(error)) throw error;
    });
  };
  for (let waited = 0; ; waited += RETRY) {
    heldHere.add(path);
    try {
      await vault.create(path, new Uint8Array());
      if (!(await hasRival(host, path))) return unlock;
    } catch (error) {
      heldHere.delete(path);
      throw error;
    }
    await unlock();
    if (waited >= patience) {
      throw new AtroposError('waiting', { code: 'operation.locked' });
    }
    await host.sleep(RETRY * (0.5 + Math.random()));
  }
}

async function hasRival({ vault, machine, now }: Host, own: string): Promise<boolean> {
  for (const { path } of await vault.listFolder(LOCKS)) {
    if (path === own) continue;
    const [id, pid, since] = fileNameOf(path).split('_');
    const age = Math.abs(now() - Number(since));
    const isLive =
      id === machine.id
        ? age < LOCAL_LOCK_LIFE && machine.isRunning(Number(pid), Number(since))
        : age < FOREIGN_LOCK_LIFE;
    if (isLive || heldHere.has(path)) return true;
    await vault.remove(path);
  }
  return false;
}
