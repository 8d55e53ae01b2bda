import { isDiskFault } from '../../base/file-errors';
import { changedAt } from '../../decay/observe/skip';
import { recordedPath, type Look, type Note } from '../../decay/observe/survey';
import type { Write } from '../../decay/plan/plan';
import type { Material } from '../../decay/plan/render';
import { Ledger } from '../../ledger/ledger';
import { decode, encode, sameBytes } from '../../markdown/encoding';
import { TextError } from '../../markdown/errors';
import { FOSSILIZED } from '../../markdown/levels';
import type { Host } from '../host/host';
import type { Step } from './journal';
import { SkipError, type Occasion, type Prepared } from './prepare';

/** Prepares the write by which a fossil only loses its stub, or gets it back. */
export function prepareConversion(
  look: Look,
  note: Note,
  write: Write,
  material: Material,
  { cycle }: Occasion,
): Prepared {
  const { original, file } = note;
  const stub = material.bytes ? decode(material.bytes).text : material.asideStub;
  if (!original || stub === undefined) throw new SkipError(changedAt(write.path));
  const after = encode(stub);
  if (material.bytes && !sameBytes(after, material.bytes)) throw new TextError({ code: 'skip.stub-not-utf-8' });
  const mtime = file?.mtime ?? look.now;
  const inverse = cycle === undefined ? undefined : { wasAside: write.stub === 'back' };
  const events: Step['events'] = [
    {
      type: 'level',
      id: write.id,
      from: FOSSILIZED,
      to: FOSSILIZED,
      mtime,
      emptyBlock: note.history?.level?.emptyBlock,
      cycle,
      inverse,
    },
    { type: 'aside', original: recordedPath(original), stub: write.stub === 'aside' ? stub : undefined },
  ];
  return {
    step: { path: write.path, before: material.bytes, after, mtime, events, excused: { passages: [] } },
    facts: note.facts,
    remarks: [],
  };
}

/**
 * Deletes a stub that is to be set aside, if the ledger has its very bytes. The note has first become a stub like any
 * other, so the next cycle deletes one that a crash has left.
 */
export async function removeStub({ vault }: Host, { state }: Ledger, { path, events }: Step): Promise<void> {
  const original = events.find((event) => event.type === 'aside')?.original ?? '';
  const kept = state.fossils.get(original)?.aside?.stub;
  try {
    const bytes = await vault.read(path);
    if (bytes && kept !== undefined && sameBytes(bytes, encode(kept))) await vault.remove(path);
  } catch (error) {
    if (isDiskFault(error)) throw error;
  }
}
