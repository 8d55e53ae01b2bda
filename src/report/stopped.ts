import { dayOf } from '../base/dates';
import type { Message } from '../base/messages';
import type { Look } from '../decay/observe/survey';
import { stopAt, stopsOf, type Stop } from '../decay/plan/stops';

/** The stop that every note's clock is in at present. Days are `YYYY-MM-DD`. */
export interface Stopped {
  why: Stop['why'];
  since: string;
  /** The day on which a pause ends, if it has one. An absence ends with the next use of any note. */
  until?: string;
}

export function stoppedOf(look: Look): Stopped | undefined {
  const stop = stopAt(stopsOf(look), look.now);
  if (!stop) return undefined;
  const { why, from, until } = stop;
  return { why, since: dayOf(from), until: why === 'paused' && until < Infinity ? dayOf(until) : undefined };
}

export function stoppedText({ why, since, until }: Stopped): Message {
  if (why === 'away') return { code: 'stopped.away', since };
  return until === undefined ? { code: 'stopped.paused', since } : { code: 'stopped.paused-until', until };
}
