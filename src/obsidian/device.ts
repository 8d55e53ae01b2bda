import type { App } from 'obsidian';

const DEVICE_KEY = 'atropos-device';
const SCHEDULE_KEY = 'atropos-schedule';

/** Kept by the app outside the vault, so that no sync service copies it. */
export function deviceId(app: App): string {
  const stored: unknown = app.loadLocalStorage(DEVICE_KEY);
  if (typeof stored === 'string' && /^[a-z\d]+$/.test(stored)) return stored;
  const id = Array.from(crypto.getRandomValues(new Uint8Array(10)), (byte) => (byte % 36).toString(36)).join('');
  app.saveLocalStorage(DEVICE_KEY, id);
  return id;
}

/** When this device last ran a scheduled cycle, or undefined if it runs none. */
export function lastScheduled(app: App): number | undefined {
  const stored: unknown = app.loadLocalStorage(SCHEDULE_KEY);
  return Number(stored) || undefined;
}

export function setLastScheduled(app: App, time: number | undefined): void {
  app.saveLocalStorage(SCHEDULE_KEY, time === undefined ? null : String(time));
}
