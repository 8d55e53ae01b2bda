import { AtroposError } from '../base/errors';
import type { Preview } from '../cycle/engine';
import type { Checkup } from '../cycle/host/checkup';
import type { Homecoming } from '../cycle/revive-all';
import type { CycleOutcome } from '../cycle/run-cycle';
import { sendingText } from '../cycle/summarize';
import type { SyncReport } from '../cycle/sync/sync';
import type { UndoOutcome } from '../cycle/undo';
import {
  fileWrites,
  linksReturned,
  newlySevered,
  summarize,
  type Write,
  type Change,
  type Summary,
} from '../decay/plan/plan';
import type { LiveVault, Progress } from './live-vault';

export interface PlannedWrite extends Change {
  severed: number;
  restored: number;
  stub?: Write['stub'];
}

export interface PlanView {
  summary: Summary;
  writes: PlannedWrite[];
  confirmation?: string;
  /** What would leave the machine, as a sentence. */
  sending?: string;
}

export interface Consent {
  /** The changes that the person saw and agreed to. */
  changes: Change[];
  spared: string[];
}

export interface CycleApi {
  preview(): Promise<PlanView>;
  /** One note of the last preview. */
  diff(path: string): Promise<{ before: string; after: string }>;
  run(consent?: Consent): Promise<CycleOutcome>;
  undo(cycle?: string): Promise<UndoOutcome>;
  sync(): Promise<SyncReport>;
  revive(paths: string[]): Promise<Summary>;
  reviveAll(): Promise<Homecoming>;
  immunize(paths: string[], immune: boolean): Promise<Summary>;
  snooze(paths: string[], days: number): Promise<number>;
  checkInstallation(): Promise<Checkup>;
  progress(): Promise<Progress | undefined>;
  cancel(): Promise<void>;
}

export function cycleApi(live: LiveVault): CycleApi {
  const { engine } = live;
  let previewed: Preview | undefined;
  return {
    async preview() {
      previewed = await engine.preview();
      const { plan, confirmation, sending } = previewed;
      const writes = fileWrites(plan).map((write) => {
        const { path, from, to, stub } = write;
        return { path, from, to, stub, severed: newlySevered(write), restored: linksReturned(write) };
      });
      return { summary: summarize(plan), writes, confirmation, sending: sending && sendingText(sending) };
    },
    async diff(path) {
      if (!previewed) throw new AtroposError('usage', 'This preview is out of date. Open it again.');
      return engine.textsOf(previewed, path);
    },
    run: (consent) =>
      live.longChange((watcher) => {
        previewed = undefined;
        const agreed = consent && new Map(consent.changes.map(({ path, to }) => [path, to]));
        return engine.run({ ...watcher, consent: agreed, spared: consent?.spared });
      }),
    undo: (cycle) => live.longChange((watcher) => engine.undo(cycle, watcher)),
    sync: () => live.longChange(() => engine.sync()),
    revive: (paths) => live.change(() => engine.revive(paths)),
    reviveAll: () => live.longChange((watcher) => engine.reviveAll(watcher)),
    immunize: (paths, immune) => live.change(() => engine.immunize(paths, immune)),
    snooze: (paths, days) => live.change(() => engine.snooze(paths, days)),
    checkInstallation: () => engine.checkInstallation(),
    progress: () => Promise.resolve(live.progress),
    cancel: () => Promise.resolve(live.cancel()),
  };
}
