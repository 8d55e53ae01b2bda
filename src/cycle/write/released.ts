import { DAY } from '../../base/dates';
import { digest } from '../../base/digest';
import { fileNameOf } from '../../markdown/paths';
import type { Host } from '../host/host';
import { LOCAL_FOLDER } from '../host/local-folder';
import { packJournal, unpackJournal, type Step } from './journal';

const RELEASED = `${LOCAL_FOLDER}/released`;
const KEPT_FOR = 90 * DAY;

/**
 * Takes the originals of restored notes out of the archive. A sync service may yet bring back another
 * device's stub in place of such a note, so this device keeps a copy of each for a while.
 */
export async function releaseOriginals(
  { vault, machine, now, pause }: Host,
  steps: ReadonlyArray<Pick<Step, 'path' | 'release'>>,
): Promise<void> {
  const copies: Step[] = [];
  for (const { path, release } of steps) {
    const bytes = release && (await vault.read(release.path));
    if (bytes && digest(bytes) === release.hash) copies.push({ path, after: bytes, mtime: 0, release, events: [] });
  }
  if (copies.length === 0) return;
  const packed = packJournal({ machine: machine.id, steps: copies });
  await vault.store(`${RELEASED}/${now()}_${digest(packed, 6)}`, packed);
  for (const { release } of copies) {
    if (release) await vault.remove(release.path);
    await pause();
  }
  for (const { path } of await vault.listFolder(RELEASED)) {
    if (now() - Number.parseInt(fileNameOf(path)) > KEPT_FOR) await vault.remove(path);
  }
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
