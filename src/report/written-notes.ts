import { getISOWeek } from 'date-fns/getISOWeek';
import { getISOWeekYear } from 'date-fns/getISOWeekYear';
import { DAY } from '../base/dates';
import type { Sliced } from '../base/slices';
import { ACTIVE, FOSSILIZED } from '../markdown/levels';
import { folderOf, nameOf } from '../markdown/paths';
import { inertLine } from '../markdown/plain-text';
import type { Assessment } from './assessment';
import { levelThen, type Timeline } from './history';
import { LAST_DAYS, PURGATORY_DAYS, purgatoryOf, type Doomed } from './purgatory';
import { openUri } from './uri';

const MOST_LISTED = 200;

/** It gives dates and not days left, so that it changes only when its notes do. */
export function* purgatoryNote(assessment: Assessment): Sliced<string> {
  const doomed = yield* purgatoryOf(assessment);
  const urgent = doomed.filter(({ daysLeft }) => daysLeft <= LAST_DAYS);
  return [
    `These notes will be fossilized within ${PURGATORY_DAYS} days. Open one to keep it.\n`,
    section(`Within ${LAST_DAYS} days`, urgent.map(doomedLine)),
    section(`Within ${PURGATORY_DAYS} days`, doomed.slice(urgent.length).map(doomedLine)),
  ].join('\n');
}

function weekOf(time: number): string {
  return `${getISOWeekYear(time)}-W${String(getISOWeek(time)).padStart(2, '0')}`;
}

export function* digestNote(assessment: Assessment, timeline: Timeline): Sliced<string> {
  const { notes, now } = assessment.survey;
  const lists: Record<'faded' | 'fossilized' | 'back', string[]> = { faded: [], fossilized: [], back: [] };
  for (const note of notes.values()) {
    const before = levelThen(timeline, note, now - 7 * DAY) ?? ACTIVE;
    if (note.level !== before)
      lists[note.level < before ? 'back' : note.level === FOSSILIZED ? 'fossilized' : 'faded'].push(
        linkLine(note.path),
      );
    yield;
  }
  return [
    `${digestLead(now)}\n`,
    section('Faded', lists.faded),
    section('Fossilized', lists.fossilized),
    section('Came back', lists.back),
    section(`To be fossilized within ${LAST_DAYS} days`, (yield* purgatoryOf(assessment, LAST_DAYS)).map(doomedLine)),
  ].join('\n');
}

export function digestLead(now: number): string {
  return `The last seven days, as of week ${weekOf(now)}.`;
}

function section(title: string, lines: string[]): string {
  const more = lines.length > MOST_LISTED ? [`- and ${lines.length - MOST_LISTED} more`] : [];
  return `## ${title}\n\n${[...lines.slice(0, MOST_LISTED), ...more].join('\n') || 'None.'}\n`;
}

function doomedLine({ path, dissolvesOn, daysLeft }: Doomed): string {
  return `${linkLine(path)}: ${daysLeft === 0 ? 'due now' : dissolvesOn}`;
}

/** A URI and not a wikilink, which would be an edge in the graph. It names no vault, whose name may differ between devices. */
function linkLine(path: string): string {
  return `- [${inertLine(nameOf(path)) || 'Note'}](${openUri(undefined, path)})${folderOf(path) && ` in ${inertLine(folderOf(path))}`}`;
}
