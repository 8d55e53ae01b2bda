import type { Command } from 'commander';
import { Invocation, wholeNumber } from '../invocation';

export function addServerCommands(program: Command): void {
  program
    .command('serve')
    .description('show the views in a browser, and run the daily schedule')
    .option('--port <n>', 'the port on 127.0.0.1; 0 takes a free one', wholeNumber(0, 65_535), 0)
    .action(async ({ port }: { port: number }, command: Command) =>
      (await import('../serve/serve')).serve(new Invocation(command), port),
    );
}
