import { digest } from '../../base/digest';
import type { EventOf } from '../../ledger/events';
import { cutKey, type Cut } from '../../markdown/cut';
import { encode, type Encoding } from '../../markdown/encoding';
import { TextError } from '../../markdown/errors';
import { bodyHashOf, type OwnText, type Past } from './own-text';

/**
 * The most that one note's cuts may take in the ledger. It keeps each ledger file under the 4 MB that sync services
 * carry.
 */
const MAX_CUTS_BYTES = 3_000_000;

/** One version of a note, with its cuts as they stand in it. */
export interface Severed {
  severedText: string;
  cuts: Cut[];
  encoding: Encoding;
}

/**
 * The event that records a note's cuts, and replaces the sets that the note was read with. Undefined if those sets
 * say the same already.
 */
export function cutsEvent(
  id: string,
  before: OwnText,
  { cuts, severedText, encoding }: Severed,
  past: Past,
): EventOf<'cuts'> | undefined {
  const replaced = past.history?.cutSets.all.filter(({ set }) => before.sets.includes(set)) ?? [];
  if (cuts.length === 0 && replaced.every((set) => set.cuts.length === 0)) return undefined;
  const body = bodyHashOf(severedText);
  const json = JSON.stringify(cuts);
  if (json.length > MAX_CUTS_BYTES / 3 && encode(json).length > MAX_CUTS_BYTES)
    throw new TextError({ code: 'skip.too-many-cuts' });
  const [only, another] = replaced;
  if (only && !another && only.replacedBy.length === 0 && only.body === body && JSON.stringify(only.cuts) === json)
    return undefined;
  const kept = new Set(before.lost.length > 0 ? cuts.map(cutKey) : []);
  const missed = before.lost.map(cutKey).filter((key) => !kept.has(key));
  return {
    type: 'cuts',
    id,
    set: digest(`${past.device}/${past.mtime}/${before.sets.join()}/${body}/${json}`, 8),
    replaces: before.sets,
    body,
    mtime: past.mtime,
    legacyEncoding: encoding === 'windows-1252' || undefined,
    cuts,
    missed: missed.length > 0 ? missed : undefined,
  };
}
