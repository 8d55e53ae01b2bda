import { DAY } from '../../base/dates';
import { digest } from '../../base/digest';
import { isDiskFault } from '../../base/file-errors';
import { fileNameOf } from '../../markdown/paths';
import type { Host } from '../host/host';
import { LOCAL_FOLDER } from '../host/local-folder';
import { packJournal, unpackJournal, type Step } from './journal';

const RELEASED = `${LOCAL_FOLDER}/released`;
const KEPT_FOR = 90 * DAY;

/**
 * Takes the originals of restored notes out of the archive. A sync service may yet bring back another
 * device's stub in place of such a note, so this device keeps a copy of each for a while. Gives the steps
 * whose original could not be removed just now.
 */
export async function releaseOriginals<Releasing extends Pick<Step, 'path' | 'release'>>(
  { vault, machine, now, pause }: Host,
  steps: readonly Releasing[],
): Promise<Releasing[]> {
  const left: Releasing[] = [];
  const leave =
    (step: Releasing) =>
    (error: unknown): undefined => {
      if (isDiskFault(error)) throw error;
      left.push(step);
    };
  const copies = new Map<Releasing, Step>();
  for (const step of steps) {
    const { path, release } = step;
    const bytes = release && (await vault.read(release.path).catch(leave(step)));
    if (bytes && digest(bytes) === release.hash)
      copies.set(step, { path, after: bytes, mtime: 0, release, events: [] });
  }
  if (copies.size === 0) return left;
  const packed = packJournal({ machine: machine.id, steps: [...copies.values()] });
  await vault.store(`${RELEASED}/${now()}_${digest(packed, 6)}`, packed);
  for (const step of copies.keys()) {
    if (step.release) await vault.remove(step.release.path).catch(leave(step));
    await pause();
  }
  for (const { path } of await vault.listFolder(RELEASED)) {
    if (now() - Number.parseInt(fileNameOf(path)) > KEPT_FOR) await vault.remove(path);
  }
  return left;
}

/** The newest copy of each of these originals that this device has released, by path. */
export async function findReleased({ vault }: Host, paths: ReadonlySet<string>): Promise<Map<string, Uint8Array>> {
  const found = new Map<string, Uint8Array>();
  for (const file of paths.size > 0 ? (await vault.listFolder(RELEASED)).map(({ path }) => path).sort() : []) {
    for (const { release, after } of unpackJournal((await vault.read(file)) ?? new Uint8Array())?.steps ?? []) {
      if (release && paths.has(release.path)) found.set(release.path, after);
    }
  }
  return found;
}
