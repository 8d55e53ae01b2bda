import { copyMode, isLinked, linkFinder, isReadOnly, statsOf } from '../../machine/disk';

/** What Obsidian does not tell of a file, and Node does. */
export interface Disk {
  isLinked: (path: string) => boolean;
  linkFinder: () => (path: string) => boolean;
  isReadOnly: (path: string) => boolean;
  copyMode: (from: string, to: string) => void;
}

export function desktopDisk(root: string): Disk {
  return {
    isLinked: (path) => isLinked(root, path),
    linkFinder: () => linkFinder(root),
    copyMode: (from, to) => copyMode(`${root}/${from}`, `${root}/${to}`),
    isReadOnly: (path) => isReadOnly(statsOf(`${root}/${path}`)),
  };
}
