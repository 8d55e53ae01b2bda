import fs from 'node:fs';
import path from 'node:path';

/** The folder that stands for the system's trash. Until a test makes it, the system has none. */
export const systemTrashOf = (root) => `${root}-system-trash`;

/** The real folder under the stand-in. What is written travels as base64, so that a browser can call it too. */
export function diskAt(root) {
  const at = (name) => (name.startsWith('file:/') ? name.slice('file:'.length) : path.join(root, name));
  const stat = (name) => {
    const found = fs.statSync(at(name), { throwIfNoEntry: false });
    if (!found) return null;
    return {
      type: found.isFile() ? 'file' : 'folder',
      size: found.size,
      mtime: Math.round(found.mtimeMs),
      ctime: Math.round(found.birthtimeMs),
    };
  };
  const list = (folder) =>
    fs
      .readdirSync(at(folder))
      .map((name) => (folder ? `${folder}/${name}` : name))
      .map((name) => [name, stat(name)])
      .filter(([, found]) => found);
  const walk = (folder = '') =>
    list(folder)
      .filter(([name]) => !path.basename(name).startsWith('.'))
      .flatMap(([name, found]) => [[name, found], ...(found.type === 'folder' ? walk(name) : [])]);
  return {
    stat,
    list,
    walk,
    read: (name) => fs.readFileSync(at(name)),
    write(name, base64, flag, mtime) {
      fs.writeFileSync(at(name), base64, { encoding: 'base64', flag });
      if (mtime) fs.utimesSync(at(name), mtime / 1000, mtime / 1000);
      return stat(name);
    },
    mkdir: (name) => void fs.mkdirSync(at(name), { recursive: true }),
    remove: (name) => fs.unlinkSync(at(name)),
    rmdir: (name) => fs.rmSync(at(name), { recursive: true }),
    rename: (from, to) => fs.renameSync(at(from), at(to)),
    trash(name) {
      fs.accessSync(at(name));
      if (!fs.existsSync(systemTrashOf(root))) return false;
      fs.renameSync(at(name), path.join(systemTrashOf(root), path.basename(name)));
      return true;
    },
  };
}
