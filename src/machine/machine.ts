import { readFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { sha256 } from '#sha256';
import type { Machine } from '../engine/host/host';
import { kept, keep } from './kept-ids';

/** Letters and digits only, so that it can stand in a file name on any system. */
export function shortId(source: string): string {
  return sha256(source)
    .replace(/[^a-z\d]/gi, '')
    .slice(0, 10)
    .toLowerCase();
}

/**
 * The plugin and the command line on one computer agree on this, so each can judge the other's lock.
 * The command line `keeps` the first id that it works out, because a Mac's host name follows the network.
 */
export function thisMachine({ keeps = false } = {}): Machine {
  const system = systemId();
  // Several computers may share one home folder.
  const name = `machine-${shortId(system ?? '')}`;
  const [host = ''] = hostname().split('.');
  const known = /^[a-z\d]+$/.exec(kept(name) ?? '')?.[0];
  const id = known ?? shortId(system === undefined ? host : `${system}/${host}`);
  if (keeps && !known) keep(name, id);
  return {
    id,
    pid: process.pid,
    isRunning(pid, since) {
      const startedAt = Date.now() - uptime() * 1000;
      // A lock with this process's own number that it does not hold is from an earlier one.
      if (pid === process.pid || !(pid > 0) || since < startedAt - 60_000) return false;
      try {
        return process.kill(pid, 0);
      } catch (error) {
        return (error as NodeJS.ErrnoException).code === 'EPERM';
      }
    },
  };
}

function systemId(): string | undefined {
  try {
    return readFileSync('/etc/machine-id', 'utf8');
  } catch {
    return undefined;
  }
}
