import type { App, DataWriteOptions, TFile } from 'obsidian';
import { ReasonedError } from '../../base/errors';
import { isHeld } from '../../base/file-errors';
import { fileNameOf, PARKED, portableName } from '../../markdown/paths';
import { isOutside } from './outside';

/** A draft is a new file before it gets its name. Its text is always in another place too. */
const DRAFT = /(?:^|\/)[a-z\d]+\.atropos-draft$/;

const RENAME_DELAYS = [50, 150, 400, 1000];

/** Whether a file has this path only while Atropos writes it. A rename to or from it is not a person's. */
export function isPassingPath(path: string): boolean {
  return DRAFT.test(path) || path.endsWith(PARKED);
}

/**
 * Writes notes under another extension, so that the app announces only a rename. Other plugins answer the `create` or
 * `modify` of a note by reading it as UTF-8 and writing it back, and Templater also runs the commands in it.
 */
export class QuietWrites {
  private readonly inUse = new Set<string>();
  /** False at first, because the last run may have crashed, and again after a write has failed half way. */
  private isTidy = false;

  constructor(private readonly app: App) {}

  /** Makes a file in a folder that exists. Gives nothing if the name is taken. */
  async create(path: string, bytes: ArrayBuffer, times: DataWriteOptions): Promise<TFile | undefined> {
    const { vault } = this.app;
    const draft = path.replace(/[^/]*$/, `${Math.random().toString(36).slice(2, 10)}0.atropos-draft`);
    this.inUse.add(draft);
    try {
      const file = await vault.createBinary(draft, bytes, times);
      // The file manager's rename would also rewrite links. This one refuses a name that is taken.
      await vault.rename(file, path);
      return file;
    } catch (error) {
      const isLeft = await vault.adapter.exists(draft);
      if (isLeft) await vault.adapter.remove(draft).catch(() => (this.isTidy = false));
      if (isLeft && (await vault.adapter.exists(path))) return undefined;
      throw error;
    } finally {
      this.inUse.delete(draft);
    }
  }

  /** Changes a file's bytes. It stays the same file, with its permissions and its time of creation. */
  async modify(file: TFile, bytes: ArrayBuffer, times: DataWriteOptions): Promise<void> {
    const { vault } = this.app;
    const home = file.path;
    const name = fileNameOf(home);
    // The app might refuse to give such a name back.
    if (portableName(name) !== name) throw new ReasonedError({ code: 'plugin.cannot-write-quietly' });
    const parked = home.replace(/\.\w+$/, PARKED);
    const { isTidy } = this;
    this.isTidy = false;
    await vault.rename(file, parked);
    try {
      await vault.modifyBinary(file, bytes, times);
    } finally {
      await this.bringHome(file, home);
    }
    this.isTidy = isTidy;
  }

  /** Removes the drafts that a crash left, and gives parked notes their names back. A parked note is never removed. */
  async tidy(): Promise<void> {
    if (this.isTidy) return;
    this.isTidy = true;
    const { vault } = this.app;
    for (const file of vault.getFiles().filter(({ path }) => isPassingPath(path) && !isOutside(path))) {
      const { path } = file;
      if (this.inUse.has(path)) continue;
      // A file that cannot be reached now must not stop all other work. It is tried again before the next write.
      await (
        DRAFT.test(path) ? vault.adapter.remove(path) : this.bringHome(file, `${path.slice(0, -PARKED.length)}.md`)
      ).catch(() => (this.isTidy = false));
    }
  }

  /** A virus scanner often holds a file that has just been written, so the rename gets several tries. */
  private async bringHome(file: TFile, home: string): Promise<void> {
    for (const delay of RENAME_DELAYS) {
      try {
        return await this.app.vault.rename(file, home);
      } catch (error) {
        if (!isHeld(error)) throw error;
        await new Promise((wake) => window.setTimeout(wake, delay));
      }
    }
    await this.app.vault.rename(file, home);
  }
}
