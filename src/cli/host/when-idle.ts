import { performance } from 'node:perf_hooks';

/** The share of a period that a process which is only waiting still works. */
const IDLE_SHARE = 0.1;

/** Calls back after a whole period with next to nothing to do. It does not keep the process alive. */
export function whenIdle(milliseconds: number, callback: () => void): void {
  const before = performance.eventLoopUtilization();
  setTimeout(() => {
    if (performance.eventLoopUtilization(before).utilization < IDLE_SHARE) callback();
    else whenIdle(milliseconds, callback);
  }, milliseconds).unref();
}
