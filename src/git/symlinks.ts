import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileNameOf, folderOf } from '../markdown/paths';

/** Whether the file, or a folder on the way to it, is a symbolic link. */
export function isLinked(root: string, path: string): boolean {
  for (let step = path; step !== ''; step = folderOf(step)) {
    try {
      if (lstatSync(join(root, step), { throwIfNoEntry: false })?.isSymbolicLink()) return true;
    } catch {
      // What cannot be looked at cannot be read or written either, and that call gives the reason.
    }
  }
  return false;
}

/** The same for many files at one moment, with one look at each folder. */
export function linkFinder(root: string): (path: string) => boolean {
  const linksIn = new Map<string, Set<string>>();
  const find = (path: string): boolean => {
    if (path === '') return false;
    const folder = folderOf(path);
    if (!linksIn.has(folder)) linksIn.set(folder, linksAt(join(root, folder)));
    return linksIn.get(folder)?.has(fileNameOf(path)) === true || find(folder);
  };
  return find;
}

function linksAt(folder: string): Set<string> {
  try {
    const links = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isSymbolicLink());
    return new Set(links.map(({ name }) => name.normalize('NFC')));
  } catch {
    return new Set();
  }
}
