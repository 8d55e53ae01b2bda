import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { id } from '../../../manifest.json';
import type { Network } from '../../ai/provider';
import { AtroposError } from '../../base/errors';
import { timeSlicer } from '../../base/slices';
import type { Host } from '../../engine/host/host';
import { deviceIdAt } from '../../machine/device-id';
import { shortId, thisMachine } from '../../machine/machine';
import { NodeVault } from './node-vault';

const CONFIG_DIR = '.obsidian';

export interface NodeHost extends Host {
  vault: NodeVault;
}

export function nodeHost(root: string): NodeHost {
  const vault = new NodeVault(root, pluginDirOf(root));
  const machine = thisMachine({ keeps: true });
  const named = process.env.ATROPOS_DEVICE;
  return {
    vault,
    machine,
    device: named === undefined ? deviceIdAt(machine.id, vault.root) : shortId(named),
    sharesDevice: true,
    git: async () => (await import('../../git/open-git')).openGit(vault.root),
    network: environmentNetwork(),
    now: () => Date.now(),
    // Git's pipes and the disk's answers are attended to only between tasks.
    pause: timeSlicer(() => setImmediate()),
    sleep: (milliseconds) => new Promise((wake) => setTimeout(wake, milliseconds)),
  };
}

function environmentNetwork(): Network {
  const { env } = process;
  const keyName = (provider: string): string => `${provider.toUpperCase()}_API_KEY`;
  return {
    fetch: (url, init) => fetch(url, init),
    keyOf: (provider) => (provider === 'ollama' ? undefined : env[keyName(provider)]),
    keyHint: (provider) => ({ code: 'ai.key-in-environment', variable: keyName(provider) }),
    addressOf: (provider) => env[provider === 'ollama' ? 'OLLAMA_HOST' : `${provider.toUpperCase()}_BASE_URL`],
    timeout: Number(env.ATROPOS_AI_TIMEOUT) * 1000 || undefined,
  };
}

export function findVault(named: string | undefined): string {
  const given = named ?? (process.env.ATROPOS_VAULT_OVERRIDE || undefined);
  if (given !== undefined) {
    const variable = named === undefined ? 'ATROPOS_VAULT_OVERRIDE' : undefined;
    if (given !== '' && existsSync(given) && statSync(given).isDirectory()) return resolve(given);
    throw new AtroposError('usage', {
      code: existsSync(given) ? 'find-vault.not-a-folder' : 'find-vault.missing',
      path: given,
      variable,
    });
  }
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    if (existsSync(join(folder, CONFIG_DIR))) return folder;
    if (folder === dirname(folder)) {
      throw new AtroposError('usage', { code: 'find-vault.none-here', configDir: CONFIG_DIR });
    }
  }
}

/** The settings folder may have been renamed, and a plugin installed by hand may sit in a folder of any name. */
function pluginDirOf(root: string): string {
  const usual = `${CONFIG_DIR}/plugins/${id}`;
  if (existsSync(join(root, usual))) return usual;
  const namesIn = (folder: string): string[] => orElse([], () => readdirSync(join(root, folder)));
  const idOf = (folder: string): unknown =>
    orElse(
      undefined,
      () => (JSON.parse(readFileSync(join(root, folder, 'manifest.json'), 'utf8')) as { id?: unknown }).id,
    );
  return (
    namesIn('')
      .filter((name) => name.startsWith('.'))
      .flatMap((config) => namesIn(`${config}/plugins`).map((name) => `${config}/plugins/${name}`))
      .find((folder) => folder.endsWith(`/${id}`) || idOf(folder) === id) ?? usual
  );
}

function orElse<Result>(fallback: Result, call: () => Result): Result {
  try {
    return call();
  } catch {
    return fallback;
  }
}
