import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SnapshotNotes } from '../cycle/host/git-port';
import { LOCAL_FOLDER } from '../cycle/host/local-folder';
import { isLinked } from '../machine/disk';
import { ARCHIVE, isArchived, isMarkdown } from '../markdown/paths';
import { GitCommand } from './command';
import {
  commitOnly,
  currentBranch,
  dirtyFiles,
  exclude,
  isRepositoryRoot,
  nulSeparated,
  OWN_AUTHOR,
} from './repository';

export const PRIVATE_REPOSITORY = `${LOCAL_FOLDER}/snapshots.git`;

/** Notes and the archive only: no attachments, and no plugin's settings, which may hold a key. */
export async function snapshot(git: GitCommand, message: string, notes: SnapshotNotes): Promise<string | undefined> {
  const root = git.folder;
  if (!isRepositoryRoot(root)) return snapshotPrivately(git, message, [...notes.all, ...notes.archive]);
  const [, changed] = await Promise.all([currentBranch(git), dirtyFiles(git, notes.all.length)]);
  const dirty = changed.filter(({ path }) => isMarkdown(path) || isArchived(path));
  const pathspecs = [
    ...(dirty.some(({ path }) => isMarkdown(path)) ? [':(icase)*.md'] : []),
    ...(dirty.some(({ path }) => isArchived(path)) ? [ARCHIVE] : []),
  ];
  if (dirty.length > 0) await commitOnly(git, message, dirty, pathspecs);

  // What the user keeps out of the repository must not be pushed with it, but needs a snapshot too.
  // Its original goes where the user's patterns no longer match, so it gets one of its own.
  const [listed, head] = await Promise.all([
    git.list(['ls-files', '-v', '-z']),
    git.ask(['rev-parse', '--short', 'HEAD']),
  ]);
  const tracked = new Set(
    listed.filter((entry) => entry.startsWith('H ')).map((entry) => entry.slice(2).normalize('NFC')),
  );
  const ignored = notes.touched.filter((path) => !tracked.has(path.normalize('NFC')));
  const privately = ignored.length > 0 ? await snapshotPrivately(git, message, ignored) : undefined;
  await exclude(
    git,
    ignored.flatMap((path) => notes.originals.get(path) ?? []),
  );
  return head ?? privately;
}

export function privateGit(git: GitCommand): GitCommand {
  return git.with({ GIT_DIR: join(git.folder, PRIVATE_REPOSITORY), GIT_WORK_TREE: git.folder, ...OWN_AUTHOR });
}

async function snapshotPrivately(own: GitCommand, message: string, paths: string[]): Promise<string> {
  const root = own.folder;
  const folder = join(root, PRIVATE_REPOSITORY);
  if (isLinked(root, PRIVATE_REPOSITORY)) throw new Error(`${PRIVATE_REPOSITORY} is a symbolic link. Remove it.`);
  const attributes = join(folder, 'info', 'attributes');
  if (!existsSync(attributes)) {
    rmSync(folder, { recursive: true, force: true });
    await own.text(['init', '--bare', '--initial-branch=main', folder]);
    mkdirSync(join(folder, 'info'), { recursive: true });
    writeFileSync(attributes, '* -text -filter -ident -working-tree-encoding\n');
  }

  // An index of its own for each run, so that a killed one leaves no lock in the way.
  const index = join(folder, 'index');
  const scratch = `${index}-${process.pid}-${Date.now()}`;
  if (existsSync(index)) copyFileSync(index, scratch);
  const git = privateGit(own).with({ GIT_INDEX_FILE: scratch });
  try {
    const input = nulSeparated(paths.map((path) => spellingOnDisk(root, path)));
    await git.text(['update-index', '--add', '--remove', '--replace', '--verbose', '-z', '--stdin'], {
      input,
      files: paths.length,
    });
    const [tree, head] = await Promise.all([git.text(['write-tree']), git.ask(['log', '-1', '--format=%H %T'])]);
    const [parent, parentTree] = head?.split(' ') ?? [];
    let commit = parent ?? '';
    if (tree.trim() !== parentTree) {
      commit = (await git.text(['commit-tree', tree.trim(), ...(parent ? ['-p', parent] : []), '-m', message])).trim();
      await git.text(['update-ref', 'HEAD', commit]);
    }
    renameSync(scratch, index);
    return commit.slice(0, 7);
  } finally {
    rmSync(scratch, { force: true });
  }
}

/** Obsidian composes the accents in every path, whatever the disk has. */
function spellingOnDisk(root: string, path: string): string {
  const decomposed = path.normalize('NFD');
  return decomposed === path || existsSync(join(root, path)) ? path : decomposed;
}
