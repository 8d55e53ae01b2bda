import type { Said } from '../grammar';

/** Why the ledger cannot be read or added to. */
export const ledger = {
  'ledger.newer-format': ({ path, version }: { path: string; version: number }) =>
    `${path} is in format version ${version}, from a newer Atropos. Update Atropos on this device; nothing was changed.`,
  /** `feature` is the name of an event or a field, as JSON with its quotes. */
  'ledger.newer-feature': ({ path, feature }: { path: string; feature: string }) =>
    `${path} needs ${feature}, from a newer Atropos. Update Atropos on this device; nothing was changed.`,
  'ledger.changed-while-read': ({ path }: { path: string }) => `${path} was changed just now. Try again.`,
  'ledger.own-file-unreadable': ({ path, cause }: { path: string; cause: Said }) =>
    `Nothing was changed, because ${path} cannot be read: ${cause}.`,
  'ledger.refuses-records': ({ cause }: { cause: Said }) => `Nothing was changed: ${cause}.`,
};
