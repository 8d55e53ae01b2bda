import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { asInApp } from '../base/words';
import { onDisk, statsOf } from '../machine/disk';
import type { GitCommand } from './command';
import { privateGit, PRIVATE_REPOSITORY } from './private-repository';

const MOST_VERSIONS = 20;
const ONE_WRITE_MILLISECONDS = 50;

/** One `git log` for the whole vault, which may be a folder of a larger repository. */
export async function commitDates(git: GitCommand): Promise<Map<string, number>> {
  const scope = ['--name-only', '--no-renames', '--relative', '-z'];
  // The author's date, because a rebase during a sync renews the committer's.
  const [log, changed] = await Promise.all([
    git.list(['log', '--format=/%at', ...scope, '--', '.']),
    git.list(['diff', 'HEAD', ...scope, '--', '.']),
  ]);
  const dates = new Map<string, number>();
  let time = 0;
  for (const entry of log) {
    const path = asInApp(entry.replace(/^\n/, ''));
    if (path.startsWith('/')) time = Number(path.slice(1)) * 1000;
    else if (time > (dates.get(path) ?? 0)) dates.set(path, time);
  }
  for (const path of changed) dates.delete(asInApp(path));
  return dates;
}

/** Git makes a file anew and notes its time in the index, where an editor writes into the one that is there. */
export async function isCheckedOut(git: GitCommand, path: string, before: number): Promise<boolean> {
  const stats = statsOf(join(git.folder, path));
  if (!stats || Math.abs(stats.mtimeMs - stats.birthtimeMs) > ONE_WRITE_MILLISECONDS) return false;
  const file = ['--', `:(literal)${path}`];
  const [touched, staged, committed] = await Promise.all([
    git.ask(['diff-files', '--name-only', ...file]),
    git.ask(['diff', '--cached', '--name-only', ...file]),
    git.ask(['log', '-1', '--format=%at', ...file]),
  ]);
  return touched === '' && Boolean(committed) && (Boolean(staged) || Number(committed) * 1000 < before);
}

export async function* versions(own: GitCommand, inApp: string): AsyncGenerator<Uint8Array> {
  const path = onDisk(own.folder, inApp);
  const repositories = [...(existsSync(join(own.folder, PRIVATE_REPOSITORY)) ? [privateGit(own)] : []), own];
  for (const git of repositories) {
    const commits = await git.ask([
      'log',
      `-${MOST_VERSIONS}`,
      '--format=%H',
      '--diff-filter=AM',
      '--no-renames',
      '--',
      `:(literal)${path}`,
    ]);
    for (const commit of commits ? commits.split('\n') : []) {
      const { exitCode, output } = await git.call(['cat-file', '--filters', `${commit}:./${path}`]);
      if (exitCode === 0) yield output;
    }
  }
}
