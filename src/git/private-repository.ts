import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fold } from '../base/words';
import { LOCAL_FOLDER } from '../engine/host/local-folder';
import { isLinked, onDisk } from '../machine/disk';
import { GitCommand } from './command';
import { GitError } from './git-error';
import { nulSeparated, OWN_AUTHOR } from './repository';

export const PRIVATE_REPOSITORY = `${LOCAL_FOLDER}/snapshots.git`;

/** Loose objects take over ten times the room of packed ones. */
const COMMITS_BETWEEN_PACKS = 10;
const LAST = ['log', '-1', '--format=%H %T'];

export function privateGit(git: GitCommand): GitCommand {
  return git.with({ GIT_DIR: join(git.folder, PRIVATE_REPOSITORY), GIT_WORK_TREE: git.folder, ...OWN_AUTHOR });
}

/** Gives the commit, and the folded paths of the files in it. */
export async function commitPrivately(
  own: GitCommand,
  message: string,
  paths: readonly string[],
): Promise<{ commit: string; held: Set<string> }> {
  const folder = await prepared(own);
  // An index of its own for each run, so that a killed one leaves no lock in the way.
  const index = join(folder, 'index');
  const scratch = `${index}-${process.pid}-${Date.now()}`;
  if (existsSync(index)) copyFileSync(index, scratch);
  const git = privateGit(own).with({ GIT_INDEX_FILE: scratch });
  const input = nulSeparated(paths.map((path) => onDisk(own.folder, path)));
  const writeTree = async (): Promise<string> => {
    await git.text(['update-index', '--add', '--remove', '--replace', '--verbose', '-z', '--stdin'], {
      input,
      files: paths.length,
    });
    return (await git.text(['write-tree'])).trim();
  };
  try {
    // An index that is damaged, or names an object that is gone, is made anew from the notes.
    const anew = (): Promise<string> => {
      rmSync(scratch, { force: true });
      return writeTree();
    };
    const [tree, [parent, parentTree]] = await Promise.all([writeTree().catch(anew), lastCommit(git, folder)]);
    const commit =
      parent && tree === parentTree
        ? parent
        : (await git.text(['commit-tree', tree, ...(parent ? ['-p', parent] : []), '-m', message])).trim();
    const [, files, depth] = await Promise.all([
      git.text(['update-ref', 'HEAD', commit]),
      git.list(['ls-files', '-z']),
      git.ask(['rev-list', '--count', commit]),
    ]);
    renameSync(scratch, index);
    // What no commit leads to any more may still be someone's only copy.
    if (Number(depth) % COMMITS_BETWEEN_PACKS === 0)
      await git.call(['repack', '-a', '-d', '--keep-unreachable'], { files: files.length }).catch(() => undefined);
    return { commit: commit.slice(0, 7), held: new Set(files.map(fold)) };
  } finally {
    rmSync(scratch, { force: true });
  }
}

/** Makes the repository, or whatever is missing of it. Nothing in it is ever deleted. */
async function prepared(own: GitCommand): Promise<string> {
  const folder = join(own.folder, PRIVATE_REPOSITORY);
  if (isLinked(own.folder, PRIVATE_REPOSITORY))
    throw new GitError({ code: 'git.snapshots-are-symlink', path: PRIVATE_REPOSITORY });
  if (['HEAD', 'config', 'objects', 'refs', 'info/attributes'].every((name) => existsSync(join(folder, name))))
    return folder;
  await own.text(['init', '--bare', '--initial-branch=main', folder]);
  mkdirSync(join(folder, 'info'), { recursive: true });
  writeFileSync(join(folder, 'info', 'attributes'), '* -text -filter -ident -working-tree-encoding\n');
  return folder;
}

/** The commit and its tree. If the branch's file is gone, the commits are still there. */
async function lastCommit(git: GitCommand, folder: string): Promise<string[]> {
  const head = await git.ask(LAST);
  if (head !== undefined || !existsSync(join(folder, 'index'))) return head?.split(' ') ?? [];
  const objects = await git.text(['cat-file', '--batch-all-objects', '--batch-check']);
  const commits = objects.match(/^\w+(?= commit )/gm) ?? [];
  return (
    (commits.length > 0
      ? (await git.call([...LAST, '--topo-order', '--stdin'], { input: commits.join('\n') })).output
          .toString()
          .trim() || undefined
      : undefined
    )?.split(' ') ?? []
  );
}
