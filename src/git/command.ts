import { isGuardedEnvKey } from '@simple-git/argv-parser';
import { GitPluginError, simpleGit } from 'simple-git';
import { messageOf } from '../base/errors';
import type { Message } from '../base/messages';
import { findGit, type GitSearch } from './find-git';
import { GitError } from './git-error';

const DEFAULT_TIMEOUT_SECONDS = 30;
/** The timeout is for silence. This also ends a transfer that only trickles. */
const LONGEST_CALL = 10 * 60_000;
const CONFIG = [
  'core.quotepath=false',
  'core.longpaths=true',
  'commit.gpgsign=false',
  'log.showsignature=false',
  'gc.auto=0',
];
/** What the user's own Git set-up may need. The rest, such as `GIT_DIR` inside a hook, would mislead. */
const INHERITED =
  /^(?:GIT_(?:SSH|SSH_COMMAND|SSH_VARIANT|SSL_\w+|CONFIG_(?:GLOBAL|SYSTEM|NOSYSTEM)|(?:AUTHOR|COMMITTER)_(?:NAME|EMAIL)))$/;

export interface CallOptions {
  input?: string | Buffer;
  env?: Record<string, string>;
  /** The number of files at stake. Git may be silent for longer over many. */
  files?: number;
}

export interface Reply {
  exitCode: number;
  output: Buffer;
  /** What Git said went wrong, on one line and without credentials. */
  complaint: string;
}

/** Git, run in one folder. It never prompts, and never runs for ever. */
export class GitCommand {
  constructor(
    readonly folder: string,
    private readonly search: GitSearch,
    private readonly env: Record<string, string> = {},
  ) {}

  with(env: Record<string, string>): GitCommand {
    return new GitCommand(this.folder, this.search, { ...this.env, ...env });
  }

  /** Gives the output, or throws with Git's complaint. */
  async text(args: string[], options?: CallOptions): Promise<string> {
    const { exitCode, output, complaint } = await this.call(args, options);
    if (exitCode === 0) return output.toString();
    throw new GitError(
      complaint ? explain(complaint) : { code: 'git.failed-silently', command: args[0] ?? '', exitCode },
    );
  }

  /** The entries of output that was asked for with `-z`. */
  async list(args: string[], options?: CallOptions): Promise<string[]> {
    return (await this.text(args, options)).split('\0').filter(Boolean);
  }

  /** The trimmed output, or undefined where Git says no. */
  async ask(args: string[]): Promise<string | undefined> {
    const { exitCode, output } = await this.call(args);
    return exitCode === 0 ? output.toString().trim() : undefined;
  }

  /** Throws only if Git cannot be started or does not answer. */
  async call(args: string[], { input, env = {}, files = 0 }: CallOptions = {}): Promise<Reply> {
    const program = findGit(this.search);
    // Windows spells it `Path`.
    const inherited = Object.entries(process.env).filter(
      ([key]) => !/^path$/i.test(key) && (!isGuardedEnvKey(key) || INHERITED.test(key)),
    );
    const environment = {
      ...Object.fromEntries(inherited),
      PATH: program.path,
      GIT_TERMINAL_PROMPT: '0',
      GIT_OPTIONAL_LOCKS: '0',
      LC_ALL: 'C',
      ...this.env,
      ...env,
    };
    const seconds = Number(process.env.ATROPOS_GIT_TIMEOUT) || DEFAULT_TIMEOUT_SECONDS + files / 200;
    let reply: Reply | undefined;
    try {
      await simpleGit({
        baseDir: this.folder,
        binary: program.file,
        // No shell sees the path, and it never comes from a file in the vault. It may hold brackets or accents.
        unsafe: { allowUnsafeCustomBinary: true },
        config: CONFIG,
        allowConfig: CONFIG.map((setting) => setting.split('=')[0] ?? ''),
        allowEnvironment: Object.keys(environment).filter(isGuardedEnvKey),
        timeout: { block: seconds * 1000 },
        abort: AbortSignal.timeout(Math.max(LONGEST_CALL, seconds * 1000)),
        input: () => input,
        // simple-git takes a silent failure, such as a refusing hook, for success. The exit code decides here.
        errors: (error, { exitCode, stdOut, stdErr }) => {
          const complaint = Buffer.concat(stdErr).toString();
          if (error instanceof GitPluginError || exitCode < 0) return error ?? new Error(complaint);
          reply = { exitCode, output: Buffer.concat(stdOut), complaint: tidy(complaint) };
          return undefined;
        },
      })
        .env(environment)
        .raw(args);
    } catch (error) {
      if (error instanceof GitPluginError && (error.plugin === 'timeout' || error.plugin === 'abort')) {
        throw new GitError({ code: 'git.timed-out', command: args[0] ?? '', seconds: Math.round(seconds) }, error);
      }
      if (!/ENOENT|EACCES/.test(messageOf(error)))
        throw new GitError({ code: 'verbatim', text: tidy(messageOf(error)) }, error);
    }
    if (reply) return reply;
    throw new GitError({ code: 'git.cannot-start', program: program.file });
  }
}

function tidy(complaint: string): string {
  const isChatter =
    /^(?:hint:|warning: .*\b(?:CR)?LF will be replaced|The file will have its original line endings|To |From |(?:remote: )?(?:Enumerating|Counting|Compressing|Writing|Receiving|Resolving|Unpacking|Delta|Total) |\s*$)/;
  const lines = complaint.split(/[\r\n]/).filter((line) => !isChatter.test(line));
  return lines
    .slice(0, 3)
    .join(' ')
    .replace(/\s+/g, ' ')
    .replace(/:\/\/\S*@/g, '://')
    .replace(/\?[^\s']+/g, '')
    .replace(/^(?:fatal|error): /, '')
    .slice(0, 400);
}

/** Git's complaint as a reason. One about the locked index is common and cryptic, so it gets a remedy of ours. */
export function explain(complaint: string): Message {
  return /index\.lock/.test(complaint) ? { code: 'git.index-locked' } : { code: 'git.says', complaint };
}
