import type { Git } from '../cycle/host';
import { GitCommand } from './command';
import { commitDates, versions } from './history';
import { isRepositoryRoot } from './repository';
import { snapshot } from './snapshot';

export function openGit(root: string): Git {
  return {
    async isOwnRepository() {
      await new GitCommand(root).text(['version']);
      return isRepositoryRoot(root);
    },
    commitDates: () => commitDates(root),
    snapshot: (message, notes) => snapshot(root, message, notes),
    versions: (path) => versions(root, path),
  };
}
