import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { fold } from '../base/words';
import { homeOf } from '../decay/observe/archive-path';
import type { Privacy } from '../ledger/events';
import { LEDGER_FOLDER } from '../ledger/ledger-reader';
import { allOnDisk } from '../machine/disk';
import { isOriginalPath } from '../markdown/paths';
import { explain, GitCommand } from './command';
import { GitError } from './git-error';
import { isRepositoryRoot, nulSeparated } from './repository';

/** Stands for the ledger's files in a question to Git. */
const LEDGER = `${LEDGER_FOLDER}/device-0001.jsonl`;

/** How Git protects each of these notes better than it would the ledger or the note's original. */
export async function privacyOf(
  git: GitCommand,
  originals: ReadonlyMap<string, string>,
): Promise<Map<string, Privacy>> {
  const { ignored, filters } = await protectionOf(git, [LEDGER, ...originals.keys(), ...originals.values()]);
  const isExposed = (path: string, copy: string): boolean =>
    !ignored.has(copy) && (ignored.has(path) || (filters.has(path) && filters.get(path) !== filters.get(copy)));
  const privacies = new Map<string, Privacy>();
  for (const [path, original] of originals) {
    // Only in its own repository can Atropos have an original ignored too.
    const canExclude = ignored.has(path) && isRepositoryRoot(git.folder);
    const staysHome = isExposed(path, original) && !canExclude;
    if (isExposed(path, original) || isExposed(path, LEDGER))
      privacies.set(path, { by: ignored.has(path) ? 'ignored' : 'encrypted', staysHome });
  }
  return privacies;
}

/** The originals among these files that lack their note's protection, because it was given later. */
export async function exposedAmong(git: GitCommand, paths: readonly string[]): Promise<string[]> {
  const originals = paths.filter(isOriginalPath);
  const { ignored, filters } = await protectionOf(git, [...originals, ...originals.map(homeOf)]);
  return originals.filter((path) => {
    const home = homeOf(path);
    return ignored.has(home) || (filters.has(home) && filters.get(home) !== filters.get(path));
  });
}

async function protectionOf(
  git: GitCommand,
  paths: string[],
): Promise<{ ignored: Set<string>; filters: Map<string, string> }> {
  const ask = askerAbout(git, paths);
  const [answers, filters] = await Promise.all([
    ask(['check-ignore', '--no-index', '--verbose', '--non-matching', '-z', '--stdin'], 4),
    filtersOf(git, paths, ask),
  ]);
  const ignored = answers.filter(([, [, , pattern]]) => pattern && !pattern.startsWith('!')).map(([path]) => path);
  // A pattern does not hold for a file that was added in spite of it. Asking with the index would take quadratic time.
  const tracked = new Set(ignored.length > 0 ? (await git.list(['ls-files', '-z'])).map(fold) : []);
  return { ignored: new Set(ignored.filter((path) => !tracked.has(fold(path)))), filters };
}

/** Any filter may encrypt, as git-crypt's does. That of Git LFS does not. */
export async function filtersOf(
  git: GitCommand,
  paths: readonly string[],
  ask = askerAbout(git, paths),
): Promise<Map<string, string>> {
  const answers = await ask(['check-attr', '-z', '--stdin', 'filter'], 3);
  return new Map(
    answers.flatMap(([path, [, , filter = '']]) =>
      /^(?:unspecified|unset|set|lfs|)$/.test(filter) ? [] : [[path, filter]],
    ),
  );
}

/** Git answers each path in turn, with the same number of fields. */
type Ask = (args: string[], width: number) => Promise<Array<[string, string[]]>>;

function askerAbout(git: GitCommand, paths: readonly string[]): Ask {
  if (paths.length === 0 || !isInRepository(git.folder)) return () => Promise.resolve([]);
  const input = nulSeparated(allOnDisk(git.folder, paths).map((path) => `./${path}`));
  return async (args, width) => {
    // Git would flush each answer by itself, which takes longer than finding it.
    const { exitCode, output, complaint } = await git.call(args, {
      input,
      files: paths.length,
      env: { GIT_FLUSH: '0' },
    });
    if (exitCode > 1 && /not a git repository/.test(complaint)) return [];
    if (exitCode > 1) throw new GitError(explain(complaint));
    const fields = output.toString().split('\0');
    return paths.map((path, index) => [path, fields.slice(index * width, (index + 1) * width)]);
  };
}

function isInRepository(folder: string): boolean {
  return existsSync(`${folder}/.git`) || (folder !== dirname(folder) && isInRepository(dirname(folder)));
}
