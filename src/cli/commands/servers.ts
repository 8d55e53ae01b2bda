import type { Command } from 'commander';
import { Invocation, wholeNumber } from '../shell/invocation';

export function addServerCommands(program: Command): void {
  program
    .command('serve')
    .description('show the views in a browser, and run the daily schedule')
    .option('--port <n>', 'the port on 127.0.0.1; 0 takes a free one', wholeNumber(0, 65_535), 0)
    .action(async ({ port }: { port: number }, command: Command) =>
      (await import('../serve/serve')).serve(new Invocation(command), port),
    );
  program
    .command('mcp')
    .description('serve the vault to an agent over the Model Context Protocol, on standard input and output')
    .option('--allow-write', 'also offer the tools that change notes')
    .action(async ({ allowWrite }: { allowWrite?: boolean }, command: Command) =>
      (await import('../mcp/server')).serveMcp(new Invocation(command).host, allowWrite === true),
    );
}
