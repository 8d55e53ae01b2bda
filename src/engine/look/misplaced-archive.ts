import type { FileInfo } from '../../base/file-info';
import type { Message } from '../../base/messages';
import { LEDGER_FOLDER } from '../../ledger/ledger-reader';
import { ARCHIVE, fileNameOf, folderOf } from '../../markdown/paths';
import type { Context } from './context';
import { readHead } from './head';

/**
 * The folder that the archive was renamed to, if the ledger is there and not in its place. A vault that is
 * kept inside this one has an archive too, so that name counts only where this device has had a ledger.
 */
export async function misplacedArchive(context: Context, files: readonly FileInfo[]): Promise<string | undefined> {
  if (files.some(({ path }) => path.startsWith(`${LEDGER_FOLDER}/`))) return undefined;
  const found = files.find(({ path }) => /.\/_ledger\/[a-z\d]+-\d{4}\.jsonl$/.test(path));
  const folder = found && folderOf(folderOf(found.path));
  return folder && (fileNameOf(folder) !== ARCHIVE || (await readHead(context)) > 0) ? folder : undefined;
}

export function misplacedReason(folder: string): Message {
  return { code: 'skip.archive-misplaced', folder, archive: ARCHIVE };
}
