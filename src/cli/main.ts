import { Command, CommanderError } from 'commander';
import { version } from '../../manifest.json';
import { AtroposError, messageOf, type Failure } from '../base/errors';
import { addChoiceCommands } from './commands/choices';
import { addCycleCommands } from './commands/cycle';
import { addDoctorCommand } from './commands/doctor';
import { addInitCommand } from './commands/init';
import { addInstallCommand } from './commands/install';
import { addListCommands } from './commands/lists';
import { addNoteCommands } from './commands/notes';
import { addRecallCommands } from './commands/recall';
import { addReportCommands } from './commands/reports';
import { addServerCommands } from './commands/servers';
import { codeOf } from './host/file-calls';
import { whenIdle } from './host/when-idle';
import { warn } from './shell/terminal';

const EXIT_CODES: Record<Failure, number> = { failed: 1, usage: 2, waiting: 3 };

function createProgram(): Command {
  const program = new Command('atropos')
    .description('Lets an Obsidian vault forget. Every change can be previewed and taken back.')
    .version(version)
    .option(
      '--vault <dir>',
      'the vault (default: $ATROPOS_VAULT_OVERRIDE, else the nearest folder upward with .obsidian)',
    )
    .option('--json', 'print the result as JSON')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: (message) => warn(message.trim().replace(/^error:/, 'atropos:')) })
    .addHelpText(
      'after',
      '\nExit codes: 0 done, 1 failed, 2 wrong usage or config, 3 waiting for confirmation or a lock.',
    )
    .exitOverride();
  for (const addCommands of [
    addInitCommand,
    addCycleCommands,
    addNoteCommands,
    addChoiceCommands,
    addListCommands,
    addRecallCommands,
    addReportCommands,
    addServerCommands,
    addInstallCommand,
    addDoctorCommand,
  ])
    addCommands(program);
  return program;
}

async function main(): Promise<number> {
  try {
    await createProgram().parseAsync();
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_CODES.usage;
    warn(`atropos: ${messageOf(error)}`);
    return EXIT_CODES[error instanceof AtroposError ? error.failure : 'failed'];
  }
}

// A reader that has seen enough, such as `head`, must not end a cycle half way.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (codeOf(error) !== 'EPIPE') throw error;
  });
}

// `process.exit` right after a network call can crash Node on Windows, so the process ends by itself.
// It may still be saving its caches. Only a Git that timed out, and left a child holding its pipes, keeps it waiting.
const LINGER = 2000;
void main().then((code) => {
  process.exitCode = code;
  process.stdout.write('', () => process.stderr.write('', () => whenIdle(LINGER, () => process.exit())));
});
