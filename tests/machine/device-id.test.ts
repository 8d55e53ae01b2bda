import os from 'node:os';
import { syncBuiltinESMExports } from 'node:module';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { deviceIdAt } from '../../src/machine/device-id';
import { shortId, thisMachine } from '../../src/machine/machine';
import { scratch } from '../support/folders';

beforeEach(() => void vi.stubEnv('XDG_STATE_HOME', scratch()));
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

function rename(name) {
  vi.spyOn(os, 'hostname').mockReturnValue(name);
  syncBuiltinESMExports();
}

test('a machine keeps the id that its first host name gave it, and the plugin agrees', () => {
  rename('dhcp-17.example.net');
  const other = thisMachine().id;
  rename('laptop.local');
  const first = thisMachine().id;
  expect([thisMachine({ keeps: true }).id, first === other]).toEqual([first, false]);
  rename('dhcp-17.example.net');
  expect([thisMachine({ keeps: true }).id, thisMachine().id]).toEqual([first, first]);
});

test('a vault keeps the id of version 2.0, also under another drive letter, and a copy gets its own', () => {
  expect(deviceIdAt('pc', '/home/me/vault')).toBe(shortId('pc//home/me/vault'));
  const earlier = shortId('pc/e:\\vault');
  expect(deviceIdAt('pc', 'E:\\vault', (path) => path.includes(earlier))).toBe(earlier);
  expect(['e:\\vault', 'F:\\vault'].map((root) => deviceIdAt('pc', root, () => false))).toEqual([earlier, earlier]);
  expect(deviceIdAt('pc', 'G:\\vault', (path) => path === 'F:\\vault')).toBe(shortId('pc/G:\\vault'));
});
