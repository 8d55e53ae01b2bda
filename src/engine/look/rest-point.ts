import type { FileInfo } from '../../base/file-info';
import type { Message } from '../../base/messages';
import type { Skip } from '../../decay/observe/skip';
import type { Survey } from '../../decay/observe/survey';
import { linkKeysOf } from '../../decay/observe/use';
import { outlineOf, restsUntil } from '../../decay/plan/rest';
import type { Standings } from '../../decay/plan/standing';
import type { LedgerEvent } from '../../ledger/events';
import type { LedgerFile } from '../../ledger/ledger-file';
import { LEDGER_FOLDER } from '../../ledger/ledger-reader';
import { ACTIVE } from '../../markdown/levels';
import { CacheFile } from '../host/cache-file';
import type { Context } from './context';
import { lookAtFiles } from './look';

/** Beyond this many, loading the notes' index is faster than reading them. */
const MOST_CHANGED = 50;

/** What a cycle found that had nothing to write. */
export interface Findings {
  /** The stamp of the settings, from before its look. */
  settings: string;
  ledger: LedgerFile[];
  skipped: Skip[];
  warnings: Message[];
}

interface RestPoint extends Findings {
  from: number;
  until: number;
  /** One entry in each for every file, in the order of the listing. */
  paths: string[];
  stamps: string[];
  outlines: string[];
}

/** Lets later cycles start from this one's plan. */
export async function saveRestPoint(
  { host }: Context,
  survey: Survey,
  standings: Standings,
  findings: Findings,
): Promise<void> {
  const files = outsideLedger([...survey.files.values()]);
  const outlines: string[] = [];
  for (const { path } of files) {
    const note = survey.notes.get(path);
    outlines.push((note?.level === ACTIVE && outlineOf(survey, note, standings.get(note))) || '');
    const turn = host.pause();
    if (turn) await turn;
  }
  const point: RestPoint = {
    ...findings,
    from: survey.now,
    until: restsUntil(survey, standings),
    paths: files.map(({ path }) => path),
    stamps: files.map(stampOf),
    outlines,
  };
  await new CacheFile(host, 'rest').replace([point]);
}

/**
 * A survey of the notes that were edited or used since the last plan without writes, if that plan still holds:
 * nothing has come due, and each of those notes has the outline that it had. Otherwise the whole vault must be planned.
 */
export async function lookSinceRest(
  context: Context,
  listed: readonly FileInfo[],
  settings: string,
): Promise<{ survey: Survey; findings: Findings } | undefined> {
  const { host, ledger } = context;
  const [part] = (await new CacheFile(host, 'rest').read()).parts;
  const point = part?.() as RestPoint | undefined;
  const files = outsideLedger(listed);
  const now = host.now();
  if (point?.settings !== settings || now < point.from || now >= point.until) return undefined;
  if (files.length !== point.paths.length || files.some(({ path }, at) => path !== point.paths[at])) return undefined;

  await ledger.refresh();
  const events = await ledger.eventsSince(point.ledger);
  if (!events?.every(onlyTellsOfUse) || ledger.state.time.isBehind(now)) return undefined;
  const used = new Set(events.map((event) => ('id' in event ? ledger.state.byId.get(event.id)?.path : undefined)));
  const outlines = new Map<FileInfo, string | undefined>();
  files.forEach((file, at) => {
    if (used.delete(file.path) || stampOf(file) !== point.stamps[at]) outlines.set(file, point.outlines[at]);
  });
  if ([...used].some(Boolean) || outlines.size > MOST_CHANGED || ![...outlines.values()].every(Boolean))
    return undefined;

  const survey = await lookAtFiles(context, [...outlines.keys()], (path) => point.paths.includes(path));
  const isAsBefore = ([{ path }, outline]: [FileInfo, string | undefined]): boolean => {
    const note = survey?.notes.get(path);
    // Against another device's version, even the same links may be new.
    return (
      survey !== undefined &&
      note !== undefined &&
      outlineOf(survey, note) === outline &&
      linkKeysOf(note.facts) === note.history?.seen?.links
    );
  };
  return survey?.observed.every(onlyTellsOfUse) && [...outlines].every(isAsBefore)
    ? { survey, findings: point }
    : undefined;
}

/** `cuts` is among them because an outline names the target of each cut, and has no lost one. */
function onlyTellsOfUse(event: LedgerEvent): boolean {
  return ['seen', 'use', 'recall'].includes(event.type) || (event.type === 'cuts' && !event.arrived);
}

function outsideLedger(files: readonly FileInfo[]): FileInfo[] {
  return files.filter(({ path }) => !path.startsWith(`${LEDGER_FOLDER}/`));
}

function stampOf({ stamp, readOnly }: FileInfo): string {
  return readOnly ? `${stamp}/read-only` : stamp;
}
