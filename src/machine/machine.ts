import { readFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { sha256 } from '#sha256';
import type { Machine } from '../cycle/host/host';

/** Letters and digits only, so that it can stand in a file name on any system. */
export function shortId(source: string): string {
  return sha256(source)
    .replace(/[^a-z\d]/gi, '')
    .slice(0, 10)
    .toLowerCase();
}

/** The plugin and the command line on one computer agree on this, so each can judge the other's lock. */
export function thisMachine(): Machine {
  return {
    id: shortId(machineName()),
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

/** The host name tells containers apart that share a machine id. Its domain changes with the network. */
function machineName(): string {
  const [name] = hostname().split('.');
  try {
    return `${readFileSync('/etc/machine-id', 'utf8')}/${name}`;
  } catch {
    return name ?? '';
  }
}
