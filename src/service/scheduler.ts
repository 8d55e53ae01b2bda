import { AtroposError } from '../base/errors';
import { isCycleDue, nextCycleAfter } from '../decay/policy/schedule';

/** How often a host asks whether a cycle is due. Asking, unlike one long timer, survives sleep. */
export const TICK_MILLISECONDS = 60_000;

/** When this device last ran a scheduled cycle. Undefined means that it runs none. */
export interface ScheduleMemory {
  last(): number | undefined;
  remember(time: number | undefined): void;
}

/** One cycle a day, and one more after a start or a sleep that missed it. */
export class Scheduler {
  private isRunning = false;

  constructor(
    private readonly memory: ScheduleMemory,
    private readonly now: () => number,
  ) {}

  get isOn(): boolean {
    return this.memory.last() !== undefined;
  }

  turn(on: boolean): void {
    if (on !== this.isOn) this.memory.remember(on ? this.now() : undefined);
  }

  next(time: string): number | undefined {
    const last = this.memory.last();
    return last === undefined ? undefined : Math.max(this.now(), nextCycleAfter(last, time));
  }

  /** A cycle that fails is reported once and waits for the next day. One that meets a lock comes back at the next tick. */
  async tick<Outcome>(time: string, cycle: () => Promise<Outcome>): Promise<Outcome | undefined> {
    const last = this.memory.last();
    if (this.isRunning || last === undefined || !isCycleDue(last, time, this.now())) return undefined;
    this.isRunning = true;
    let isLocked = false;
    try {
      return await cycle();
    } catch (error) {
      isLocked = error instanceof AtroposError && error.failure === 'waiting';
      if (isLocked) return undefined;
      throw error;
    } finally {
      this.isRunning = false;
      if (!isLocked && this.isOn) this.memory.remember(this.now());
    }
  }
}
