import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** Outside every vault, because some services copy dot folders too. */
function stateFolder(): string {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  const usual =
    process.platform === 'darwin'
      ? join(homedir(), 'Library', 'Application Support')
      : join(homedir(), '.local', 'state');
  return join(XDG_STATE_HOME || (process.platform === 'win32' && LOCALAPPDATA) || usual, 'atropos');
}

export function kept(name: string): string | undefined {
  try {
    return readFileSync(join(stateFolder(), name), 'utf8') || undefined;
  } catch {
    return undefined;
  }
}

export function keep(name: string, value: string): void {
  try {
    mkdirSync(stateFolder(), { recursive: true });
    writeFileSync(join(stateFolder(), name), value);
  } catch {
    // Without a home that can be written, the id is worked out each time.
  }
}
