import { addDays } from 'date-fns/addDays';
import { endOfDay } from 'date-fns/endOfDay';
import { dayOf } from '../base/dates';
import type { Sliced } from '../base/slices';
import { isStray, type Note } from '../decay/observe/survey';
import { obstacleOf } from '../decay/plan/compose';
import { levelAt, phaseOf, reaches, type Standing } from '../decay/plan/standing';
import { phaseAt, type Phase } from '../decay/policy/phases';
import type { Assessment } from './assessment';
import { emptyStatus, type Status } from './status';

export const FORECAST_DAYS = 90;

export interface ForecastDay extends Status {
  day: string;
}

/** Where a cycle at that time leaves the note, if nobody uses it until then. */
export function phaseAfterCycle(note: Note, standing: Standing, time: number): Phase {
  if (obstacleOf(note)) return phaseOf(note, standing);
  const level = levelAt(note, standing, time);
  return standing.exempt && level < 3 ? 'immune' : phaseAt(level);
}

/** The counts at the end of today and of each day ahead. */
export function* forecastOf({ survey, standings }: Assessment): Sliced<ForecastDay[]> {
  const ends = Array.from({ length: FORECAST_DAYS + 1 }, (_, ahead) => endOfDay(addDays(survey.now, ahead)).getTime());
  const days = ends.map((end): ForecastDay => ({ ...emptyStatus(), day: dayOf(end) }));
  for (const [note, standing] of standings) {
    if (isStray(note)) continue;
    const turns = ([1, 2, 3] as const).map((level) => reaches(standing, level));
    let phase: Phase | undefined;
    days.forEach((day, index) => {
      const [start = 0, end = 0] = [ends[index - 1], ends[index]];
      if (!phase || turns.some((time) => time > start && time <= end)) phase = phaseAfterCycle(note, standing, end);
      day[phase]++;
      day.total++;
    });
    yield;
  }
  return days;
}
