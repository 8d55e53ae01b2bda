import { endOfDay } from 'date-fns/endOfDay';
import * as z from 'zod/mini';
import { version } from '../../../manifest.json';
import { digest } from '../../base/digest';
import type { FileInfo } from '../../base/file-info';
import { SKIP_KINDS, type Skip } from '../../decay/observe/skip';
import type { Note, Survey } from '../../decay/observe/survey';
import type { Standings } from '../../decay/plan/standing';
import { LEDGER_FOLDER } from '../../ledger/ledger';
import { isLedgerFile } from '../../ledger/ledger-file';
import { encode } from '../../markdown/encoding';
import type { Host } from '../host/host';
import { LOCAL_FOLDER, storeCache } from '../host/local-folder';
import type { Context } from './context';
import { GUARD_FILES } from './read-guards';
import { pluginSettingsFiles } from './read-plugin-settings';

const FILES_PER_TURN = 500;

const quietSchema = z.object({
  stamp: z.string(),
  from: z.number(),
  until: z.number(),
  skipped: z.array(z.object({ path: z.string(), kind: z.enum(SKIP_KINDS), reason: z.string() })),
  warnings: z.array(z.string()),
});

/** What a cycle that changed no note had to say. */
export interface Quiet {
  skipped: Skip[];
  warnings: string[];
}

/** Changes whenever one of these files does, or a settings file that a plan depends on. The ledger is left out. */
export async function stampOfFiles({ vault, pause, now }: Host, files: readonly FileInfo[]): Promise<string> {
  const hidden = [
    '.gitignore',
    '.gitattributes',
    vault.settingsPath,
    ...(await pluginSettingsFiles(vault)),
    ...GUARD_FILES.map((name) => `${vault.configDir}/${name}`),
  ];
  // A file that cannot be looked at is reported by whatever reads it.
  const settings = await Promise.all(hidden.map((path) => vault.stat(path).catch(() => undefined)));
  let stamp = stampOf(settings, [version, new Date(now()).getTimezoneOffset(), ...vault.openPaths()].join('\n'));
  for (let at = 0; at < files.length; at += FILES_PER_TURN) {
    stamp = stampOf(
      files.slice(at, at + FILES_PER_TURN).filter(({ path }) => !path.startsWith(LEDGER_FOLDER)),
      stamp,
    );
    await pause();
  }
  return stamp;
}

/** The same with the ledger as it is on disk, or as it was read. */
export async function withLedger({ vault }: Host, stamp: string, read?: FileInfo[]): Promise<string> {
  const files = read ?? (await vault.listFolder(LEDGER_FOLDER)).filter(({ path }) => isLedgerFile(path));
  return stampOf(
    files.sort((a, b) => (a.path < b.path ? -1 : 1)),
    stamp,
  );
}

/** The last cycle's answer, if it changed no note, no file has changed since and nothing has come due. */
export async function stillQuiet(host: Host, stamp: string): Promise<Quiet | undefined> {
  try {
    const quiet = quietSchema.parse(JSON.parse(new TextDecoder().decode(await host.vault.read(pathFor(host)))));
    return quiet.from <= host.now() && host.now() < quiet.until && quiet.stamp === (await withLedger(host, stamp))
      ? quiet
      : undefined;
  } catch {
    return undefined;
  }
}

/** It holds until the next note comes due. */
export async function rememberQuiet(
  { host, ledger }: Context,
  survey: Survey,
  standings: Standings,
  stamp: string,
  quiet: Quiet,
): Promise<void> {
  let until = changesByTheDay(survey) ? endOfDay(survey.now).getTime() : Number.MAX_SAFE_INTEGER;
  for (const [{ file, facts }, { due, turns = [], holds, snoozedUntil }] of standings) {
    // A note that could not be read just now may be readable in a moment.
    if (file && facts.hash === '') return;
    for (const time of [...due, ...turns, snoozedUntil, ...holds.map((hold) => hold.until)])
      if (time > survey.now) until = Math.min(until, time);
  }
  const read = [...ledger.files.values()].map(({ info }) => info);
  await storeCache(
    host.vault,
    pathFor(host),
    encode(JSON.stringify({ ...quiet, stamp: await withLedger(host, stamp, read), from: survey.now, until })),
  );
}

/** Reports count days, a late ledger or original is looked for again, and a time in the future counts as now. */
function changesByTheDay({ policy: { reports }, guards, notes, now }: Survey): boolean {
  const isUnsettled = ({ facts, original, lastUse, history }: Note): boolean =>
    (facts.stub !== undefined && !original) || Math.max(lastUse.when, history?.level?.origin.at ?? 0) >= now;
  return reports.purgatory || reports.digest || guards.unreadable.length > 0 || [...notes.values()].some(isUnsettled);
}

function pathFor({ device }: Host): string {
  return `${LOCAL_FOLDER}/quiet-${device}`;
}

function stampOf(files: ReadonlyArray<FileInfo | undefined>, before: string): string {
  return digest(
    before + files.map((file) => `${file?.path}/${file?.stamp}${file?.readOnly ? '/read-only' : ''}\n`).join(''),
  );
}
