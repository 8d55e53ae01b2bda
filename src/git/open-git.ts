import type { Git } from '../cycle/host/git-port';
import { GitCommand } from './command';
import { isCheckedOut, commitDates, versions } from './history';
import { fetchIncoming } from './merge';
import { commitAll, push, remotesOf } from './remote';
import { isRepositoryRoot } from './repository';
import { snapshot } from './snapshot';

export function openGit(root: string): Git {
  const git = new GitCommand(root);
  return {
    async describe() {
      await git.text(['version']);
      return { isOwn: isRepositoryRoot(root), hasRemote: (await remotesOf(git)).length > 0 };
    },
    commitDates: () => commitDates(root),
    isCheckedOut: (path, before) => isCheckedOut(root, path, before),
    snapshot: (message, notes) => snapshot(root, message, notes),
    versions: (path) => versions(root, path),
    commitAll: (message, withheld) => commitAll(git, message, withheld),
    fetch: (withheld) => fetchIncoming(git, withheld),
    push: () => push(git),
  };
}
