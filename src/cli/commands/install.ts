import { copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { packageRoot } from '../host/package-root';
import { CommandError } from '../shell/command-error';
import { Invocation } from '../shell/invocation';
import { safe, warn } from '../shell/terminal';

const RELEASE_FILES = ['main.js', 'manifest.json', 'styles.css'];

export function addInstallCommand(program: Command): void {
  program
    .command('install')
    .description('put the plugin into a vault, and leave its settings as they are')
    .argument('[vault]', "the vault's folder")
    .action((vault: string | undefined, _options: unknown, command: Command) =>
      install(new Invocation(command, vault)),
    );
}

/** Turning a plugin on is left to the user, in Obsidian. */
function install(call: Invocation): void {
  const folder = join(call.host.vault.root, call.host.vault.pluginDir);
  const missing = RELEASE_FILES.find((name) => !existsSync(join(packageRoot(), name)));
  if (missing)
    throw new CommandError('failed', `${missing} is missing from ${packageRoot()}. Run "npm run build" there.`);
  const { root, configDir } = call.host.vault;
  if (!existsSync(join(root, configDir)))
    warn(
      `${root} has no ${configDir} folder, so it may not be a vault. If you meant another folder, delete the ${configDir} that this makes.`,
    );
  mkdirSync(folder, { recursive: true });
  for (const name of RELEASE_FILES) copyFileSync(join(packageRoot(), name), join(folder, name));
  call.answer(
    { folder, files: RELEASE_FILES },
    () =>
      `Installed the plugin in ${safe(folder)}.\nIn Obsidian, open Settings > Community plugins and turn on Atropos.`,
  );
}
