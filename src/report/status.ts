import { DAY } from '../base/dates';
import type { Message } from '../base/messages';
import { isStray, type Look, type Note } from '../decay/observe/survey';
import { phaseOf, type Standing } from '../decay/plan/standing';
import { afterRunning, stopsOf } from '../decay/plan/stops';
import type { Phase } from '../decay/policy/phases';
import { isTidy } from '../decay/policy/presets';
import { ACTIVE, FLAGGED } from '../markdown/levels';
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

/** Whether a note would have been flagged by now, if the vault were not Tidy. Nothing in its text shows that. */
export function fadesUnmarked(look: Look, note: Note, { rule, exempt, daysUsed = 1, snoozedUntil }: Standing): boolean {
  if (note.level > ACTIVE || exempt || snoozedUntil > look.now) return false;
  if (!rule.skip.includes(FLAGGED) || !isTidy(look.policy.settings)) return false;
  return afterRunning(stopsOf(look), note.lastUse.when, rule.days[0] * Math.sqrt(daysUsed) * DAY) <= look.now;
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
