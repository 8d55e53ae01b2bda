import type { Git } from '../cycle/host';
import { commitDates, versions } from './history';
import { snapshot } from './snapshot';

export function openGit(root: string): Git {
  return {
    commitDates: () => commitDates(root),
    snapshot: (message, notes) => snapshot(root, message, notes),
    versions: (path) => versions(root, path),
  };
}
