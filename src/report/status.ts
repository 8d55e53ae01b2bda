import type { Message } from '../base/messages';
import { isStray } from '../decay/observe/survey';
import { phaseOf } from '../decay/plan/standing';
import type { Phase } from '../decay/policy/phases';
import type { Assessment } from './assessment';

export type Status = Record<'total' | Phase, number>;

/** How a note is drawn: its phase, or `dissolving` in its last days. */
export const SHADES = ['active', 'drought', 'disconnected', 'dissolving', 'fossilized', 'immune'] as const;
export type Shade = (typeof SHADES)[number];

export const PHASE_LABELS: Record<Shade, Message> = {
  active: { code: 'phase-name.active' },
  drought: { code: 'phase-name.drought' },
  disconnected: { code: 'phase-name.disconnected' },
  dissolving: { code: 'phase-name.dissolving' },
  fossilized: { code: 'phase-name.fossilized' },
  immune: { code: 'phase-name.immune' },
};

export function emptyStatus(): Status {
  return { total: 0, active: 0, drought: 0, disconnected: 0, fossilized: 0, immune: 0 };
}

/** The notes as they are now, not as the next cycle would leave them. */
export function statusOf({ standings }: Assessment): Status {
  const status = emptyStatus();
  for (const [note, standing] of standings) {
    if (isStray(note)) continue;
    status.total++;
    status[phaseOf(note, standing)]++;
  }
  return status;
}
