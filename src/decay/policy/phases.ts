import type { Level } from '../../markdown/levels';

export const PHASES = ['active', 'drought', 'disconnected', 'fossilized', 'immune'] as const;

/** Where a note stands, as the command line's JSON names it. */
export type Phase = (typeof PHASES)[number];

export function phaseAt(level: Level): Phase {
  return PHASES[level];
}
