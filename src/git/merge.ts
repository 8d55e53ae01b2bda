import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Clash, Incoming, Settlement, Side } from '../engine/host/git-port';
import { isLinked } from '../machine/disk';
import { isArchived } from '../markdown/paths';
import { explain, GitCommand } from './command';
import { GitError } from './git-error';
import { fetchUpstream } from './remote';
import { authorFor } from './repository';

const FILE_MODE = '100644';

/** What one side made of a file since the common base. A blob of zeros is no file. */
interface Change {
  path: string;
  mode: string;
  blob: string;
  base: string;
}

type Commits = Record<Side | 'base', string>;
type Changes = Map<string, Change>;

const isAbsent = (blob: string): boolean => /^0+$/.test(blob);

/** Git's own merge would leave conflict markers in notes, so only its plumbing is used. */
export async function fetchIncoming(git: GitCommand, withheld: readonly string[]): Promise<Incoming | undefined> {
  const theirs = await fetchUpstream(git);
  const ours = await git.ask(['rev-parse', '--verify', 'HEAD']);
  if (theirs === undefined || theirs === ours) return undefined;
  const base = ours && (await git.ask(['merge-base', ours, theirs]));
  if (!ours || !base) throw new GitError({ code: 'git.unrelated-histories' });
  if (base === theirs) return undefined;

  const commits = { base, ours, theirs };
  const [ourChanges, theirChanges] = await Promise.all([
    changesBetween(git, base, ours),
    changesBetween(git, base, theirs),
  ]);
  const { entries, clashes } = await compare(git, ourChanges, theirChanges, withheld);
  const paths = [...new Set([...theirChanges].flatMap(([former, { path }]) => [former, path]))];
  return {
    paths,
    clashes: [...clashes.keys()],
    read: (side, wanted) =>
      readObjects(
        git,
        wanted.map((path) => `${commits[side]}:${path}`),
      ),
    timeOf: async (path) =>
      Number(await git.ask(['log', '-1', '--format=%at', theirs, '--', `:(literal)${path}`])) * 1000,
    async merge(settlements) {
      for (const settlement of settlements) entries.set(settlement.path, await entryFor(git, settlement, clashes));
      const target = base === ours ? theirs : await commitMerge(git, commits, entries);
      await moveOnTo(
        git,
        target,
        withheld.filter((path) => paths.includes(path)),
      );
    },
  };
}

/** By the path in the base. Nothing counts as renamed into or out of the archive, where equal texts are copies. */
async function changesBetween(git: GitCommand, base: string, commit: string): Promise<Changes> {
  const fields = base === commit ? [] : await git.list(['diff-tree', '-r', '-z', '-M', base, commit]);
  const changes: Changes = new Map();
  for (let at = 0; at < fields.length;) {
    const [, mode = '', before = '', blob = '', status = ''] = fields[at++]?.split(' ') ?? [];
    const former = fields[at++] ?? '';
    const path = status.startsWith('R') ? (fields[at++] ?? '') : former;
    const none = blob.replace(/./g, '0');
    if (path === former || !(isArchived(path) || isArchived(former)))
      changes.set(former, { path, mode, blob, base: before });
    else
      changes.set(former, { path: former, mode, blob: none, base: before }).set(path, { path, mode, blob, base: none });
  }
  return changes;
}

/** Gives what to change in our tree, where undefined removes a path, and the files that need a decision. */
async function compare(
  git: GitCommand,
  ourChanges: Changes,
  theirChanges: Changes,
  withheld: readonly string[],
): Promise<{ entries: Map<string, Change | undefined>; clashes: Map<Clash, Record<Side, Change>> }> {
  const entries = new Map<string, Change | undefined>();
  const disputed: Array<[path: string, former: string, Record<Side, Change>]> = [];
  const ourByPath = new Map([...ourChanges.values()].map((change) => [change.path, change]));
  const put = (change: Change): unknown => entries.set(change.path, isAbsent(change.blob) ? undefined : change);
  for (const [former, theirs] of theirChanges) {
    const same = withheld.includes(former) ? undefined : ourChanges.get(former);
    const isRenamed = theirs.path !== former;
    // Another file of ours may have taken the name that they gave to this one.
    const rival =
      withheld.includes(former) || ourByPath.get(theirs.path) === same ? undefined : ourByPath.get(theirs.path);
    if (rival && !isAbsent(rival.blob) && !isAbsent(theirs.blob)) {
      const none = theirs.blob.replace(/./g, '0');
      if (isRenamed && !same) entries.set(former, undefined);
      if (rival.blob !== theirs.blob)
        disputed.push([theirs.path, theirs.path, { ours: { ...rival, base: none }, theirs }]);
      continue;
    }
    if (isRenamed && (!same || same.path === former)) entries.set(former, undefined);
    if (!same || (isRenamed && same.path !== former && same.path !== theirs.path)) put(theirs);
    else if (same.blob !== theirs.blob)
      disputed.push([isRenamed ? theirs.path : same.path, former, { ours: same, theirs }]);
  }
  const blobs = await readObjects(
    git,
    disputed.flatMap(([, , { ours, theirs }]) => [ours.base, ours.blob, theirs.blob]),
  );
  const clashes = new Map(
    disputed.map(([path, formerPath, sides], at): [Clash, Record<Side, Change>] => [
      { path, formerPath, base: blobs[at * 3], ours: blobs[at * 3 + 1], theirs: blobs[at * 3 + 2] },
      sides,
    ]),
  );
  return { entries, clashes };
}

async function entryFor(
  git: GitCommand,
  settlement: Settlement,
  clashes: Map<Clash, Record<Side, Change>>,
): Promise<Change | undefined> {
  if ('isRemoved' in settlement) return undefined;
  if ('clash' in settlement) {
    const change = clashes.get(settlement.clash)?.[settlement.side];
    return change && !isAbsent(change.blob) ? change : undefined;
  }
  const blob = await git.text(['hash-object', '-w', '--no-filters', '--stdin'], {
    input: Buffer.from(settlement.bytes),
  });
  return { path: settlement.path, mode: FILE_MODE, blob: blob.trim(), base: '' };
}

async function commitMerge(
  git: GitCommand,
  { ours, theirs }: Commits,
  entries: Map<string, Change | undefined>,
): Promise<string> {
  const index = resolve(
    git.folder,
    (await git.text(['rev-parse', '--git-path', `atropos-index-${process.pid}`])).trim(),
  );
  const aside = git.with({ GIT_INDEX_FILE: index });
  try {
    await aside.text(['read-tree', ours]);
    const lines = [...entries].map(
      ([path, entry]) => `${entry ? `${entry.mode} ${entry.blob}` : `0 ${ours.replace(/./g, '0')}`}\t${path}\0`,
    );
    if (lines.length > 0) await aside.text(['update-index', '-z', '--index-info'], { input: lines.join('') });
    const tree = (await aside.text(['write-tree'])).trim();
    const commit = await git.text(['commit-tree', tree, '-p', ours, '-p', theirs, '-m', 'atropos: merge'], {
      env: await authorFor(git),
    });
    return commit.trim();
  } finally {
    rmSync(index, { force: true });
  }
}

/** A fast-forward changes nothing at all if it would overwrite an edit that was made meanwhile. */
async function moveOnTo(git: GitCommand, commit: string, ownPaths: readonly string[]): Promise<void> {
  const own = ownPaths
    .filter((path) => !isLinked(git.folder, path))
    .map((path) => join(git.folder, path))
    .filter((file) => existsSync(file));
  const saved = own.map((file) => [file, readFileSync(file)] as const);
  try {
    for (const file of own) rmSync(file);
    const { exitCode, complaint } = await git.call([
      'merge',
      '--ff-only',
      '--no-autostash',
      '--no-overwrite-ignore',
      commit,
    ]);
    if (exitCode !== 0) throw new GitError(explain(complaint));
  } finally {
    for (const [file, bytes] of saved) writeFileSync(file, bytes);
  }
}

async function readObjects(git: GitCommand, names: readonly string[]): Promise<Array<Uint8Array | undefined>> {
  if (names.length === 0) return [];
  const { exitCode, output, complaint } = await git.call(['cat-file', '--batch'], {
    input: names.map((name) => `${name.replace(/[\r\n]/g, ' ')}\n`).join(''),
  });
  if (exitCode !== 0) throw new GitError(explain(complaint));
  let at = 0;
  return names.map(() => {
    const header = output.toString('utf8', at, (at = output.indexOf(0x0a, at) + 1));
    const size = /^\w+ \w+ (\d+)\n$/.exec(header)?.[1];
    return size === undefined ? undefined : output.subarray(at, (at += Number(size) + 1) - 1);
  });
}
