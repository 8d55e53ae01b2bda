import { chmodSync, lstatSync, readdirSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { fileNameOf, folderOf } from '../markdown/paths';

/** A cycle asks about the same few folders thousands of times a second. */
const FOLDER_MEMORY_MILLISECONDS = 100;

const folders = new Map<string, boolean>();
let foldersSince = 0;

/** Whether the file, or a folder on the way to it, is a symbolic link. */
export function isLinked(root: string, path: string): boolean {
  return isInLinkedFolder(root, path) || statsOf(`${root}/${path}`)?.isSymbolicLink() === true;
}

export function isInLinkedFolder(root: string, path: string): boolean {
  const folder = folderOf(path);
  if (folder === '') return false;
  if (performance.now() - foldersSince > FOLDER_MEMORY_MILLISECONDS) {
    folders.clear();
    foldersSince = performance.now();
  }
  const key = `${root}/${folder}`;
  const answer = folders.get(key) ?? isLinked(root, folder);
  folders.set(key, answer);
  return answer;
}

export function isReadOnly(stats: Stats | undefined): boolean {
  return stats !== undefined && (stats.mode & 0o222) === 0;
}

export function copyMode(from: string, to: string): void {
  const [wanted, given] = [statsOf(from)?.mode, statsOf(to)?.mode];
  if (wanted !== undefined && given !== undefined && wanted !== given) chmodSync(to, wanted);
}

export function statsOf(file: string): Stats | undefined {
  try {
    return lstatSync(file, { throwIfNoEntry: false });
  } catch {
    // What cannot be looked at cannot be read or written either, and that call gives the reason.
    return undefined;
  }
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
