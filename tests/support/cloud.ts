import fs from 'node:fs';
import { put, treeOf } from './folders';

/**
 * A file-sync service. Each file travels on its own, late and in any order. Where two devices changed
 * one file, the second to arrive becomes a conflict copy. A version carries the uses that it tells of.
 */
export class Cloud {
  files = new Map();
  copies = 0;

  constructor(random) {
    this.random = random;
  }

  join(world) {
    Object.assign(world, { synced: new Map(), unsent: new Map(), received: [] });
  }

  /** Moves each waiting file with this chance. Gives how many were waiting. */
  exchange(world, chance) {
    const local = treeOf(world.root, ['.atropos']);
    let waiting = 0;
    for (const name of new Set([...Object.keys(local), ...this.files.keys()])) {
      const [base, remote] = [world.synced.get(name), this.files.get(name)];
      const isChanged = local[name] !== base?.content;
      if (!isChanged && remote === base) continue;
      waiting++;
      if (this.random() > chance) continue;
      if (isChanged) this.upload(world, name, local[name], base, remote);
      this.download(world, name);
    }
    return waiting;
  }

  upload(world, name, content, base, remote) {
    const uses = [...(base?.uses ?? []), ...(world.unsent.get(name) ?? [])];
    const version = { content, uses, mtime: content === undefined ? 0 : fs.statSync(world.file(name)).mtimeMs };
    world.unsent.delete(name);
    if (remote === base || remote.content === undefined) this.files.set(name, version);
    else if (content !== undefined && content !== remote.content)
      this.files.set(name.replace(/\.\w+$/, ` (conflicted copy ${++this.copies})$&`), { ...version, uses: [] });
  }

  download(world, name) {
    const version = this.files.get(name);
    if (version.content === undefined) fs.rmSync(world.file(name), { force: true });
    else put(world.root, name, Buffer.from(version.content, 'latin1'), version.mtime);
    world.synced.set(name, version);
    world.received.push(...version.uses);
  }
}
