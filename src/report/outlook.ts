import type { Message } from '../base/messages';
import type { Sliced } from '../base/slices';
import type { Note, Survey } from '../decay/observe/survey';
import { standingsOf } from '../decay/plan/plan-cycle';
import { Policy } from '../decay/policy/policy';
import { isTidy, PRESET_NAMES, presetSettings, type PresetName } from '../decay/policy/presets';
import type { Settings } from '../decay/policy/settings';
import { FOSSILIZED } from '../markdown/levels';
import { forecastOf, type ForecastDay } from './forecast';

const YEAR = 365;

/** One way to forget, and what it would make of this vault. */
export interface Outlook {
  preset: PresetName;
  title: Message;
  how: Message;
  /** Today and each day of the next year, if the clock starts now and no note is used. */
  days: ForecastDay[];
}

export function* outlooksOf(survey: Survey, changes: Partial<Settings>): Sliced<Outlook[]> {
  const outlooks: Outlook[] = [];
  for (const preset of PRESET_NAMES) {
    const { settings, config } = survey.policy;
    const policy = new Policy({ ...settings, ...presetSettings(preset, settings), ...changes }, config);
    const started = startedToday(survey, policy);
    const days = yield* forecastOf({ survey: started, ...(yield* standingsOf(started)) }, YEAR);
    outlooks.push({ preset, title: { code: `outlook.${preset}` }, how: howText(policy), days });
  }
  return outlooks;
}

export function yearText({ days }: Outlook): Message {
  const { drought = 0, disconnected = 0, fossilized = 0 } = days.at(-1) ?? {};
  return { code: 'outlook.in-a-year', fossilized, disconnected, flagged: drought };
}

function howText({ days, settings }: Policy): Message {
  const { flagOnly, earnedTime } = settings;
  if (isTidy(settings)) return { code: 'outlook.archives-after', days: days[2] };
  return flagOnly
    ? { code: 'outlook.flags-after', days: days[0] }
    : { code: 'outlook.days', days, earnsTime: earnedTime };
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
