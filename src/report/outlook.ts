import type { Sliced } from '../base/slices';
import { count } from '../base/words';
import type { Note, Survey } from '../decay/observe/survey';
import { standingsOf } from '../decay/plan/plan-cycle';
import { Policy } from '../decay/policy/policy';
import { PRESET_NAMES, presetSettings, type PresetName } from '../decay/policy/presets';
import type { Settings } from '../decay/policy/settings';
import { FOSSILIZED } from '../markdown/levels';
import { forecastOf, type ForecastDay } from './forecast';

const YEAR = 365;

/** One way to forget, and what it would make of this vault. */
export interface Outlook {
  preset: PresetName;
  title: string;
  how: string;
  /** Today and each day of the next year, if the clock starts now and no note is used. */
  days: ForecastDay[];
}

const TITLES: Record<PresetName, string> = { classic: 'Classic', patient: 'Patient', 'flag-only': 'Flag only' };

export function* outlooksOf(survey: Survey, changes: Partial<Settings>): Sliced<Outlook[]> {
  const outlooks: Outlook[] = [];
  for (const preset of PRESET_NAMES) {
    const { settings, config } = survey.policy;
    const policy = new Policy({ ...settings, ...presetSettings(preset, settings), ...changes }, config);
    const started = startedToday(survey, policy);
    const days = yield* forecastOf({ survey: started, standings: yield* standingsOf(started) }, YEAR);
    outlooks.push({ preset, title: TITLES[preset], how: howText(policy), days });
  }
  return outlooks;
}

export function yearText({ days }: Outlook): string {
  const { drought = 0, disconnected = 0, fossilized = 0 } = days.at(-1) ?? {};
  const counts = Object.entries({ fossilized, disconnected, flagged: drought }).filter(([, notes]) => notes > 0);
  return `In a year: ${counts.map(([step, notes]) => `${notes.toLocaleString('en-US')} ${step}`).join(', ') || 'no change'}`;
}

function howText({ days: [flag, links, archive], settings: { flagOnly, earnedTime } }: Policy): string {
  if (flagOnly) return `Flags after ${count(flag, 'day')}. Links and files stay.`;
  return `${flag}, ${links} and ${archive} days.${earnedTime ? ' Notes that you come back to get longer.' : ''}`;
}

function startedToday(survey: Survey, policy: Policy): Survey {
  const lastUse = { when: survey.now, how: 'start' as const };
  const notes = [...survey.notes.values()].map((note): Note => (note.level < FOSSILIZED ? { ...note, lastUse } : note));
  return {
    ...survey,
    policy,
    notes: new Map(notes.map((note) => [note.path, note])),
    byId: new Map(notes.map((note) => [note.id, note])),
  };
}
