import { AtroposError } from '../base/errors';
import type { Message } from '../base/messages';
import { finish } from '../base/slices';
import { inboundCounts } from '../decay/observe/inbound';
import {
  fileWrites,
  linksReturned,
  newlySevered,
  summarize,
  type Change,
  type Summary,
  type Write,
} from '../decay/plan/plan';
import type { Checkup } from '../engine/host/checkup';
import type { CycleOutcome } from '../engine/operations/carry-out';
import type { Preview } from '../engine/operations/preview';
import type { Homecoming } from '../engine/operations/revive-all';
import type { UndoOutcome } from '../engine/operations/undo';
import { waitingFor } from '../engine/operations/waiting';
import type { SyncReport } from '../engine/sync/sync';
import { sendingText } from '../report/outcomes';
import type { LiveVault, Progress } from './live-vault';
import type { SettingsApi } from './settings-api';

export interface PlannedWrite extends Change {
  severed: number;
  restored: number;
  stub?: Write['stub'];
  /** How many notes link to it. */
  inbound: number;
}

export interface PlanView {
  summary: Summary;
  writes: PlannedWrite[];
  /** Why a person must confirm the plan, if they must. */
  confirmation?: Message;
  /** What would leave the machine, as a sentence. */
  sending?: Message;
  /** Why no snapshot can be taken, in which case the plan only flags notes. */
  noSnapshot?: Message;
}

export interface Consent {
  /** The changes that the person saw and agreed to. */
  changes: Change[];
  spared: string[];
  /** Notes to snooze. */
  later?: string[];
  /** What is made immune first. */
  keptFolders?: string[];
  keptNotes?: string[];
}

export interface CycleApi {
  preview(): Promise<PlanView>;
  /** A note's text before and after the change that the last preview planned for it. */
  diff(path: string): Promise<{ before: string; after: string }>;
  run(consent?: Consent): Promise<CycleOutcome>;
  /** Why this device's last cycle waits for confirmation, if it does. */
  waiting(): Promise<Message | undefined>;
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

export function cycleApi(live: LiveVault, settings: SettingsApi): CycleApi {
  const { engine } = live;
  let previewed: Preview | undefined;
  return {
    async preview() {
      previewed = await engine.preview();
      const { survey, plan, confirmation, sending, noSnapshot } = previewed;
      const counts = await finish(inboundCounts(survey), engine.host.pause);
      const writes = fileWrites(plan).map((write) => {
        const { path, from, to, stub } = write;
        const note = survey.notes.get(path);
        return {
          path,
          from,
          to,
          stub,
          inbound: (note && counts.get(note)) ?? 0,
          severed: newlySevered(write),
          restored: linksReturned(write),
        };
      });
      return {
        summary: summarize(plan),
        writes,
        confirmation,
        noSnapshot,
        sending: sending && sendingText(sending),
      };
    },
    async diff(path) {
      if (!previewed) throw new AtroposError('usage', { code: 'service.stale-preview' });
      return engine.textsOf(previewed, path);
    },
    run: (consent) =>
      live.longChange(async (watcher) => {
        previewed = undefined;
        if (consent?.keptFolders?.length) await settings.keepFolders(consent.keptFolders, true);
        if (consent?.keptNotes?.length) await engine.immunize(consent.keptNotes);
        const agreed = consent && new Map(consent.changes.map(({ path, to }) => [path, to]));
        return engine.run({ ...watcher, consent: agreed, spared: consent?.spared, later: consent?.later });
      }),
    waiting: () => waitingFor(engine.host),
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
