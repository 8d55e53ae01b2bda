import { existsSync } from 'node:fs';
import { LEDGER_FOLDER } from '../ledger/ledger-reader';
import { kept, keep } from './kept-ids';
import { shortId } from './machine';

const DRIVE = /^[a-z]:/i;

/** The id of one copy of a vault on this machine. It stays when the drive that holds the vault gets another letter. */
export function deviceIdAt(machine: string, root: string, exists: (path: string) => boolean = existsSync): string {
  const idAt = (place: string): string => shortId(`${machine}/${place}`);
  if (!DRIVE.test(root)) return idAt(root);
  const spellings = (place: string): string[] => [
    place.replace(DRIVE, (drive) => drive.toUpperCase()),
    place.replace(DRIVE, (drive) => drive.toLowerCase()),
  ];
  const [place = root] = spellings(root);
  const name = `vault-${idAt(root.replace(DRIVE, '').toLowerCase())}`;
  const [id, before = ''] = kept(name)?.split('\n') ?? [];
  // If the vault is still on the other drive too, this is a copy of it.
  const isCopy = id !== undefined && before.toLowerCase() !== place.toLowerCase() && exists(before);
  // Version 2.0 took the drive letter in whichever case it was typed.
  const inUse = spellings(root)
    .map(idAt)
    .find((candidate) => exists(`${root}/${LEDGER_FOLDER}/${candidate}-0001.jsonl`));
  const own = id !== undefined && !isCopy ? id : (inUse ?? idAt(place));
  if (!isCopy && before !== place) keep(name, `${own}\n${place}`);
  return own;
}
