import { encode, BOM, sameBytes } from '../../markdown/encoding';
import { folderOf } from '../../markdown/paths';
import { createResolver } from '../../markdown/resolve';
import type { CheckResult } from '../host/checkup';
import type { Git } from '../host/git-port';
import type { Host, Vault } from '../host/host';
import { LOCAL_FOLDER } from '../host/local-folder';

/** What one check works with. Its files are removed afterwards. */
export interface Bench {
  host: Host;
  /** Gives the path of a new scratch file, which the app shows or, in the dot folder, does not. */
  file: (name: string, isHidden?: boolean) => string;
  git?: Git;
}

export interface Check extends Pick<CheckResult, 'id' | 'name' | 'isNeeded'> {
  /** Throws what went wrong. Gives what else there is to say, or `SKIPPED`. */
  run: (bench: Bench) => Promise<string | void>;
}

export const SKIPPED = 'not tried';

const [FIRST, SECOND] = ['A longer scratch text: é ü 字 🌱 \t\n\nLast line', '---\nkey: 1\n---\nScratch é 🌱\n'];
/** An even second, which every file system can hold. */
const SOME_TIME = Date.UTC(2020, 0, 2, 3, 4, 6);
const LINK_TRIES = 40;

export const CHECKS: readonly Check[] = [
  roundTrip('text', 'Plain text is written and read back', (text) => encode(text)),
  roundTrip('bom', 'A byte-order mark is kept', (text) => encode(BOM + text)),
  roundTrip('crlf', 'Windows line ends are kept', (text) => encode(text.replaceAll('\n', '\r\n'))),
  roundTrip('utf-16', 'UTF-16 is kept', (text) => encode(BOM + text, 'utf-16le')),
  { id: 'no-overwrite', name: 'A file that has changed is not overwritten', isNeeded: true, run: checkRefusals },
  { id: 'times', name: 'Modified times are kept', isNeeded: false, run: checkTimes },
  { id: 'append', name: 'Records are appended', isNeeded: true, run: checkAppend },
  { id: 'dot-folder', name: `The folder ${LOCAL_FOLDER} can be used`, isNeeded: true, run: checkDotFolder },
  { id: 'remove', name: 'Files are removed', isNeeded: true, run: checkRemove },
  { id: 'links', name: 'Links lead to the right note', isNeeded: true, run: checkLinks },
  // Without Git the snapshot fails, and that keeps the notes safe.
  { id: 'git', name: 'Git runs', isNeeded: false, run: async ({ git }) => (await git?.version()) ?? SKIPPED },
];

function roundTrip(id: string, name: string, bytesOf: (text: string) => Uint8Array): Check {
  const run = async ({ host: { vault, now }, file }: Bench): Promise<void> => {
    const path = file(`${id}.md`);
    demand(await vault.create(path, bytesOf(FIRST)), 'the file was not made');
    await demandBytes(vault, path, bytesOf(FIRST));
    demand(await vault.replace(path, bytesOf(FIRST), bytesOf(SECOND), now()), 'the file was taken for changed');
    await demandBytes(vault, path, bytesOf(SECOND));
  };
  return { id, name, isNeeded: true, run };
}

async function checkRefusals({ host: { vault, now }, file }: Bench): Promise<void> {
  const path = file('kept.md');
  await vault.create(path, encode(FIRST));
  demand(!(await vault.create(path, encode(SECOND))), 'a file was made over another');
  demand(!(await vault.replace(path, encode('Something else'), encode(SECOND), now())), 'the change was overlooked');
  await demandBytes(vault, path, encode(FIRST));
}

async function checkTimes({ host: { vault }, file }: Bench): Promise<void> {
  const path = file('time.md');
  await vault.create(path, encode(FIRST), { mtime: SOME_TIME });
  demand((await vault.stat(path))?.mtime === SOME_TIME, 'a new file has another time than it was given');
  await vault.replace(path, encode(FIRST), encode(SECOND), SOME_TIME + 2000);
  demand(
    (await vault.stat(path))?.mtime === SOME_TIME + 2000,
    'a changed note will look as if it was modified just now',
  );
}

async function checkAppend({ host: { vault }, file }: Bench): Promise<void> {
  const path = file('records.jsonl');
  for (const text of [FIRST, SECOND]) await vault.append(path, encode(text));
  await demandBytes(vault, path, encode(FIRST + SECOND));
  demand((await vault.stat(path))?.size === encode(FIRST + SECOND).length, 'the size of the file is not up to date');
}

async function checkDotFolder({ host: { vault }, file }: Bench): Promise<void> {
  const path = file('journal', true);
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  for (const content of [encode(FIRST), bytes]) await vault.store(path, content);
  await demandBytes(vault, path, bytes);
  demand(
    (await vault.listFolder(folderOf(path))).some((info) => info.path === path),
    'its files are not listed',
  );
}

async function checkRemove({ host: { vault }, file }: Bench): Promise<void> {
  const path = file('gone.md');
  await vault.create(path, encode(FIRST));
  await vault.remove(path);
  demand((await vault.read(path)) === undefined, 'the file is still there');
}

/** The app's index learns of a new file a moment later. */
async function checkLinks({ host: { vault, sleep, device }, file }: Bench): Promise<string | void> {
  const name = `Atropos check ${device}`;
  const [source, target] = [file('source.md'), file(`${name}.md`)];
  for (const path of [source, target]) await vault.create(path, encode(FIRST));
  const own = createResolver((await vault.listFolder(folderOf(target))).map(({ path }) => path));
  const resolve = (link: string): string | undefined =>
    vault.linkIndex ? vault.linkIndex.resolve(link, source) : own(link, source)?.path;
  for (let tries = 0; resolve(name) === undefined && tries < LINK_TRIES; tries++) await sleep(50);
  const [found, missing] = [[name, name.toLowerCase(), target].map(resolve), resolve(`${name} that is missing`)];
  demand(
    missing === undefined && found.every((path) => path === undefined || path === target),
    'a link leads to another note',
  );
  // An index that lags is no danger, because Atropos then resolves links itself.
  if (found.includes(undefined)) return 'the app is slow to learn of new files';
}

async function demandBytes(vault: Vault, path: string, bytes: Uint8Array): Promise<void> {
  demand(sameBytes((await vault.read(path)) ?? new Uint8Array(), bytes), 'other bytes came back than were written');
}

function demand(holds: boolean, problem: string): void {
  if (!holds) throw new Error(problem);
}
