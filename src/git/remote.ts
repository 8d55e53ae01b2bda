import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import type { Message } from '../base/messages';
import { explain, type GitCommand, type Reply } from './command';
import { commitOnly } from './commit-only';
import { GitError } from './git-error';
import { currentBranch, dirtyFiles, isRepositoryRoot } from './repository';

/** Hosts such as GitHub refuse a larger file, and with it every later push. */
const LARGEST_FILE = 100 * 1024 * 1024;

interface Upstream {
  remote: string;
  /** The branch there, as a full ref. */
  ref: string;
  /** Where it is mirrored here. */
  tracking: string;
}

async function remotesOf(git: GitCommand): Promise<string[]> {
  return isRepositoryRoot(git.folder) ? (await git.text(['remote'])).split('\n').filter(Boolean) : [];
}

async function upstreamOf(git: GitCommand): Promise<Upstream> {
  if (!isRepositoryRoot(git.folder)) throw new GitError({ code: 'git.not-repository-root' });
  const [branch, remotes] = await Promise.all([currentBranch(git), remotesOf(git)]);
  const [named, merged] = await Promise.all(
    ['remote', 'merge'].map((key) => git.ask(['config', '--get', `branch.${branch}.${key}`])),
  );
  const remote = [named, 'origin', remotes[0]].find((name) => name !== undefined && remotes.includes(name));
  if (remote === undefined) throw new GitError({ code: 'git.no-remote' });
  const ref = (remote === named ? merged : undefined) ?? `refs/heads/${branch}`;
  return { remote, ref, tracking: ref.replace(/^refs\/heads/, `refs/remotes/${remote}`) };
}

export async function commitAll(git: GitCommand, message: string, withheld: readonly string[]): Promise<string[]> {
  const [, changed] = await Promise.all([upstreamOf(git), dirtyFiles(git)]);
  const sizeOf = (path: string): number => lstatSync(join(git.folder, path), { throwIfNoEntry: false })?.size ?? 0;
  const oversized: string[] = [];
  for (const { path } of changed) {
    // Git LFS is there for large files.
    if (sizeOf(path) > LARGEST_FILE && !(await git.text(['check-attr', 'filter', '--', path])).trim().endsWith(': lfs'))
      oversized.push(path);
  }
  const dirty = changed.filter(({ path }) => !path.endsWith('/'));
  await commitOnly(git, message, dirty, () => ['.'], [...oversized, ...withheld]);
  return oversized;
}

/** Gives the remote's commit, or undefined while it has no such branch. */
export async function fetchUpstream(git: GitCommand): Promise<string | undefined> {
  const { remote, ref, tracking } = await upstreamOf(git);
  const reply = await overNetwork(git, ['fetch', '--progress', '--no-tags', remote, `+${ref}:${tracking}`]);
  if (reply.exitCode === 0) return git.ask(['rev-parse', tracking]);
  if (/couldn't find remote ref/i.test(reply.complaint)) return undefined;
  throw new GitError(explainRemote(reply.complaint));
}

export async function push(git: GitCommand): Promise<boolean> {
  const { remote, ref, tracking } = await upstreamOf(git);
  const [ours, theirs] = await Promise.all(['HEAD', tracking].map((name) => git.ask(['rev-parse', '--verify', name])));
  if (ours === undefined || ours === theirs) return false;
  await refuseOversized(git, theirs ? `${theirs}..${ours}` : ours);
  const { exitCode, complaint } = await overNetwork(git, ['push', '--progress', remote, `HEAD:${ref}`]);
  if (exitCode !== 0) throw new GitError(explainRemote(complaint));
  return true;
}

/** Another program may have committed one. Taking it out again would rewrite history, which is the user's to do. */
async function refuseOversized(git: GitCommand, range: string): Promise<void> {
  const listed = await git.text([
    'rev-list',
    '--objects',
    `--filter=blob:limit=${LARGEST_FILE + 1}`,
    '--filter-print-omitted',
    range,
  ]);
  const blob = /^~(\w+)/m.exec(listed)?.[1];
  if (blob === undefined) return;
  const name = new RegExp(`^${blob} (.*)`, 'm').exec(await git.text(['rev-list', '--objects', range]))?.[1];
  throw new GitError({ code: 'git.oversized-commit', path: name ?? blob });
}

/** Nobody is there to answer a prompt, so SSH and credential managers are told not to ask. */
async function overNetwork(git: GitCommand, args: string[]): Promise<Reply> {
  const hasOwnSsh =
    process.env.GIT_SSH_COMMAND ?? process.env.GIT_SSH ?? (await git.ask(['config', '--get', 'core.sshcommand']));
  return git.call(args, {
    env: { GCM_INTERACTIVE: 'never', ...(hasOwnSsh ? {} : { GIT_SSH_COMMAND: 'ssh -o BatchMode=yes' }) },
  });
}

function explainRemote(complaint: string): Message {
  if (
    /could not read (?:Username|Password)|Authentication failed|Permission denied \(|Host key verification/i.test(
      complaint,
    )
  )
    return { code: 'git.needs-credentials' };
  if (/\[rejected\]/.test(complaint)) return { code: 'git.remote-is-ahead' };
  if (/rejected/.test(complaint)) return { code: 'git.push-rejected', cause: explain(complaint) };
  return { code: 'git.remote-unreachable', cause: explain(complaint) };
}
