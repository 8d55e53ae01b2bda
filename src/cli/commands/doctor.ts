import type { Command } from 'commander';
import { version } from '../../../manifest.json';
import { inEnglish } from '../../base/messages';
import { checkLine, verdictOf } from '../../report/outcomes';
import { CommandError } from '../shell/command-error';
import { Invocation } from '../shell/invocation';
import { paint, safe } from '../shell/terminal';

const PAINT = { passed: paint.green, failed: paint.red, skipped: paint.dim };

export function addDoctorCommand(program: Command): void {
  program
    .command('doctor')
    .description('try everything that Atropos depends on, on scratch files in the vault')
    .action((_options: unknown, command: Command) => doctor(new Invocation(command)));
}

async function doctor(call: Invocation): Promise<void> {
  const checkup = await call.engine.checkInstallation();
  const about = `Atropos ${version}, Node ${process.versions.node}, ${process.platform}`;
  call.answer({ ...checkup, about }, () =>
    [
      about,
      ...checkup.checks.map((check) => PAINT[check.outcome](safe(inEnglish(checkLine(check))))),
      ...(checkup.ok ? [inEnglish(verdictOf(checkup))] : []),
    ].join('\n'),
  );
  if (!checkup.ok)
    throw new CommandError(
      'failed',
      'Something that keeps your notes safe does not work here. Run no cycle on this vault until it does.',
    );
}
