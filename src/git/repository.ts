import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { GitCommand } from './command';
import { GitError } from './git-error';

const OPERATIONS = [
  ['MERGE_HEAD', 'merge'],
  ['rebase-merge', 'rebase'],
  ['rebase-apply', 'rebase'],
  ['CHERRY_PICK_HEAD', 'cherry-pick'],
  ['REVERT_HEAD', 'revert'],
] as const;

export const OWN_AUTHOR = {
  GIT_AUTHOR_NAME: 'Atropos',
  GIT_AUTHOR_EMAIL: 'atropos@localhost',
  GIT_COMMITTER_NAME: 'Atropos',
  GIT_COMMITTER_EMAIL: 'atropos@localhost',
};

export interface Dirty {
  path: string;
  /** Git's two letters, such as `??` for a file that is not tracked. */
  state: string;
}

/** A worktree has a `.git` file in place of the folder. */
export function isRepositoryRoot(folder: string): boolean {
  return existsSync(join(folder, '.git'));
}

/** The branch that a commit would go to. Throws where committing would disturb what the user is in the middle of. */
export async function currentBranch(git: GitCommand): Promise<string> {
  const [gitDir, branch] = await Promise.all([
    git.text(['rev-parse', '--git-dir']),
    git.ask(['symbolic-ref', '--short', 'HEAD']),
  ]);
  for (const [file, operation] of OPERATIONS) {
    if (existsSync(resolve(git.folder, gitDir.trim(), file))) {
      throw new GitError({ code: 'git.operation-in-progress', operation });
    }
  }
  if (branch === undefined) throw new GitError({ code: 'git.detached-head' });
  return branch;
}

export async function dirtyFiles(git: GitCommand, files?: number): Promise<Dirty[]> {
  // The line about the branch spares the wait that simple-git adds after a silent command.
  const entries = await git.list(
    [
      'status',
      '--porcelain',
      '--branch',
      '--no-ahead-behind',
      '-z',
      '--untracked-files=all',
      '--no-renames',
      '--',
      '.',
    ],
    { files },
  );
  return entries.slice(1).map((entry) => ({ path: entry.slice(3), state: entry.slice(0, 2) }));
}

/** The user's own identity where Git has one. */
export async function authorFor(git: GitCommand): Promise<Record<string, string>> {
  const { exitCode } = await git.call(['-c', 'user.useconfigonly=true', 'var', 'GIT_COMMITTER_IDENT']);
  return exitCode === 0 ? {} : OWN_AUTHOR;
}

export function nulSeparated(paths: readonly string[]): string {
  return paths.map((path) => `${path}\0`).join('');
}

/** Makes this clone ignore these very paths, without changing a file that is committed. */
export async function exclude(git: GitCommand, paths: readonly string[]): Promise<void> {
  if (paths.length === 0) return;
  const file = resolve(git.folder, (await git.text(['rev-parse', '--git-path', 'info/exclude'])).trim());
  const known = new Set(existsSync(file) ? readFileSync(file, 'utf8').split(/\r?\n/) : []);
  const patterns = paths
    .map((path) => `/${path.replace(/[\\*?[]/g, '\\$&').replace(/[\r\n]/g, '?')}`)
    .filter((pattern) => !known.has(pattern));
  mkdirSync(dirname(file), { recursive: true });
  if (patterns.length > 0) appendFileSync(file, `\n${patterns.join('\n')}\n`);
}
