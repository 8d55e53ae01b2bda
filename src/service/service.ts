import type { Engine } from '../cycle/engine';
import type { CycleOutcome } from '../cycle/run-cycle';
import { cycleApi, type CycleApi } from './cycle-api';
import { firstRunApi, type FirstRunApi } from './first-run-api';
import { LiveVault } from './live-vault';
import { reportApi, type ReportApi } from './report-api';
import { Scheduler, type ScheduleMemory } from './scheduler';
import { settingsApi, type SaveSettings, type SettingsApi } from './settings-api';

/** All that a view can ask. Arguments and answers are plain JSON, so `serve` can carry them over HTTP. */
export type Api = CycleApi & ReportApi & SettingsApi & FirstRunApi;

/** The engine for a host that stays open, with views and a schedule. */
export class Service {
  readonly live: LiveVault;
  readonly api: Api;
  private readonly scheduler: Scheduler;

  constructor(engine: Engine, memory: ScheduleMemory, save: SaveSettings) {
    this.live = new LiveVault(engine);
    this.scheduler = new Scheduler(memory, engine.host.now);
    const settings = settingsApi(this.live, this.scheduler, save);
    this.api = {
      ...cycleApi(this.live),
      ...reportApi(this.live, this.scheduler),
      ...settings,
      ...firstRunApi(this.live, settings),
    };
  }

  /** Runs the daily cycle if it is due. */
  async tick(): Promise<CycleOutcome | undefined> {
    if (!this.scheduler.isOn || !(await this.api.isStarted())) return undefined;
    return this.scheduler.tick((await this.api.settings()).values.scheduleTime, () => this.api.run());
  }
}
