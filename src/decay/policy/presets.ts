import type { Settings } from './settings';

export const PRESET_NAMES = ['classic', 'patient', 'flag-only'] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

type Preset = Pick<Settings, 'phase1Days' | 'phase2Days' | 'phase3Days' | 'earnedTime' | 'flagOnly'>;

const CLASSIC: Preset = { phase1Days: 30, phase2Days: 60, phase3Days: 90, earnedTime: false, flagOnly: false };
const LEAST_PACE = 25;

/** The ways to forget that a first run offers. Days that were set before it, as in Atropos 1.x, stay those of Classic. */
export function presetSettings(name: PresetName, { started, phase1Days, phase2Days, phase3Days }: Settings): Preset {
  if (name === 'patient')
    return { phase1Days: 60, phase2Days: 120, phase3Days: 180, earnedTime: true, flagOnly: false };
  return { ...CLASSIC, ...(!started && { phase1Days, phase2Days, phase3Days }), flagOnly: name === 'flag-only' };
}

export function paceFor(notes: number): number {
  return Math.max(LEAST_PACE, Math.round(notes / 100));
}
