import type { Settings } from './settings';

export const PRESET_NAMES = ['classic', 'patient', 'flag-only'] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

type Preset = Pick<Settings, 'phase1Days' | 'phase2Days' | 'phase3Days' | 'earnedTime' | 'flagOnly'>;

const CLASSIC: Preset = { phase1Days: 30, phase2Days: 60, phase3Days: 90, earnedTime: false, flagOnly: false };
const LEAST_PACE = 25;

/**
 * The settings of a preset that the first run offers. Days that the user set before the first run, as in Atropos 1.x,
 * are kept by every preset but Patient.
 */
export function presetSettings(name: PresetName, { started, phase1Days, phase2Days, phase3Days }: Settings): Preset {
  if (name === 'patient')
    return { phase1Days: 60, phase2Days: 120, phase3Days: 180, earnedTime: true, flagOnly: false };
  return { ...CLASSIC, ...(!started && { phase1Days, phase2Days, phase3Days }), flagOnly: name === 'flag-only' };
}

/** The pace to suggest for a vault of this size: a hundredth of its notes a day, and at least 25. */
export function paceFor(notes: number): number {
  return Math.max(LEAST_PACE, Math.round(notes / 100));
}
