import { statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { GitError } from './git-error';

/** Where to find Git. */
export interface GitSearch {
  /** The program, or its folder, as a person named it. */
  chosen?: string;
  /** An app has a short PATH, without the folders that a shell would add. */
  inUsualPlaces?: boolean;
}

/** The program, and a PATH in which it finds its helpers, such as `git-lfs`. */
export interface GitProgram {
  file: string;
  path: string;
}

/** Throws with the remedy. It runs nothing. */
export function findGit(
  { chosen, inUsualPlaces }: GitSearch,
  { platform, env }: Pick<NodeJS.Process, 'platform' | 'env'> = process,
): GitProgram {
  const name = platform === 'win32' ? 'git.exe' : 'git';
  const folders = [...(env.PATH ?? '').split(delimiter), ...(inUsualPlaces ? usualPlaces(platform, env) : [])].filter(
    Boolean,
  );
  const named = chosen?.replace(/^"(.*)"$/, '$1').replace(/^~(?=\/)/, homedir());
  const candidates = named ? [named, join(named, name)] : folders.map((folder) => join(folder, name));
  const file = candidates.find((candidate) => isFile(candidate) && !isShim(candidate, platform));
  if (file !== undefined) return { file, path: folders.join(delimiter) };
  if (chosen) throw new GitError({ code: 'git.not-at-path', path: chosen });
  throw new GitError({ code: inUsualPlaces ? 'git.not-in-usual-places' : 'git.not-on-path' });
}

function usualPlaces(platform: string, env: NodeJS.ProcessEnv): string[] {
  const home = env.HOME ?? homedir();
  if (platform !== 'win32')
    return [
      '/opt/homebrew/bin',
      '/usr/local/bin',
      '/opt/local/bin',
      '/usr/bin',
      '/run/current-system/sw/bin',
      join(home, '.nix-profile/bin'),
      join(home, '.local/bin'),
    ];
  const programs = [env.ProgramFiles, env['ProgramFiles(x86)'], env.LOCALAPPDATA && join(env.LOCALAPPDATA, 'Programs')];
  return [...programs.flatMap((folder) => (folder ? join(folder, 'Git', 'cmd') : [])), join(home, 'scoop', 'shims')];
}

/** On a Mac without developer tools, running this one opens a window that offers to install them. */
function isShim(file: string, platform: string): boolean {
  const tools = [
    '/Library/Developer/CommandLineTools',
    '/Applications/Xcode.app/Contents/Developer',
    '/var/db/xcode_select_link',
  ];
  return platform === 'darwin' && file === '/usr/bin/git' && !tools.some((folder) => isFile(`${folder}/usr/bin/git`));
}

function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
