import type { App } from 'obsidian';
import type { ScheduleMemory } from '../../service/scheduler';

const DEVICE_KEY = 'atropos-device';
const GREETED_KEY = 'atropos-greeted';
const SCHEDULE_KEY = 'atropos-schedule';

/** This device's id, made at first use. The app keeps it outside the vault, so that no sync service copies it. */
export function deviceId(app: App): string {
  const stored: unknown = app.loadLocalStorage(DEVICE_KEY);
  if (typeof stored === 'string' && /^[a-z\d]+$/.test(stored)) return stored;
  const id = Array.from(crypto.getRandomValues(new Uint8Array(10)), (byte) => (byte % 36).toString(36)).join('');
  app.saveLocalStorage(DEVICE_KEY, id);
  return id;
}

export function scheduleMemory(app: App): ScheduleMemory {
  return {
    last: () => Number(app.loadLocalStorage(SCHEDULE_KEY)) || undefined,
    remember: (time) => app.saveLocalStorage(SCHEDULE_KEY, time === undefined ? null : String(time)),
  };
}

/** True only the first time that it is asked on this device. */
export function isFirstGreeting(app: App): boolean {
  const isFirst = !app.loadLocalStorage(GREETED_KEY);
  app.saveLocalStorage(GREETED_KEY, 'yes');
  return isFirst;
}

export function deviceText(app: App, key: string): string {
  const stored: unknown = app.loadLocalStorage(key);
  return typeof stored === 'string' ? stored : '';
}

/**
 * The key under which the path of Git is stored. It is kept on the device, so that no file in the vault can name a
 * program to run.
 */
export const GIT_PATH_KEY = 'atropos-git-path';
