import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LOCAL_FOLDER, storeCache } from '../../engine/host/local-folder';
import { stampOfVault } from '../../engine/look/stamp-of-vault';
import { encode } from '../../markdown/encoding';
import { createEngine } from '../../service/create-engine';
import type { ScheduleMemory } from '../../service/scheduler';
import { Service } from '../../service/service';
import type { NodeHost } from './node-host';

/** The service for a command that stays running. Node is told of no change, so it has to look. */
export class StandingService extends Service {
  private stamps = '';

  constructor(host: NodeHost) {
    const engine = createEngine(host);
    super(engine, scheduleMemory(host), (data) =>
      host.vault.store(host.vault.settingsPath, encode(JSON.stringify(data, null, 2))),
    );
  }

  async noticeChanges(): Promise<void> {
    const { host } = this.live.engine;
    const stamps = await stampOfVault(host);
    if (stamps !== this.stamps) this.live.changed();
    this.stamps = stamps;
  }
}

/** The schedule is on from the start, because that is what the command is run for. */
function scheduleMemory({ vault, device }: NodeHost): ScheduleMemory {
  const path = `${LOCAL_FOLDER}/schedule-${device}`;
  const file = join(vault.root, path);
  let last: number | undefined = (existsSync(file) && Number(readFileSync(file, 'utf8'))) || 1;
  return {
    last: () => last,
    remember(time) {
      last = time;
      if (time !== undefined) void storeCache(vault, path, encode(String(time)));
    },
  };
}
