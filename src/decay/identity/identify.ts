import { DAY } from '../../base/dates';
import { LedgerState } from '../../ledger/state';
import { Inquiry, type Identity, type Scene } from './inquiry';
import { isMostlyItself, isPlainlyItself, isUnseen, type Sighting } from './sighting';

/** A deleted note may turn up under another name for this long, as when a sync service brings a rename in two parts. */
const GONE_PATIENCE = 14 * DAY;

/**
 * Says which note each file is, after any renames, swaps and reuse of names that happened outside the app. The result
 * is by path, and leaves out the files that need no correction.
 */
export async function identify(scene: Scene): Promise<Map<string, Identity>> {
  const { ledger, now, sightings, isQuick, exists } = scene;
  const open = ledger.surveyed ? sightings.filter((sighting) => isInQuestion(ledger, sighting)) : [];
  if (open.length === 0) return new Map();
  // A note that is only edited needs no look at the rest of the ledger.
  const mayBeAnother = !open.every(isQuick ? isMostlyItself : isPlainlyItself);
  const missing = [...(mayBeAnother ? ledger.histories() : [])].filter(
    ({ path, gone }) => !(gone && now - gone.origin.at > GONE_PATIENCE) && !exists(path),
  );
  return new Inquiry(scene, open, missing).run();
}

/**
 * Whether a file may be another note than the one that the ledger has at its path. Only the whole vault can settle
 * that.
 */
export function isInDoubt(ledger: LedgerState, sighting: Sighting): boolean {
  const { facts } = sighting;
  return (
    ledger.surveyed &&
    (facts.sentences !== '' || facts.stub !== undefined) &&
    isInQuestion(ledger, sighting) &&
    !isPlainlyItself(sighting)
  );
}

function isInQuestion(ledger: LedgerState, sighting: Sighting): boolean {
  const { facts, history } = sighting;
  if (!history) return facts.hash !== '';
  if (!facts.stub) return isUnseen(sighting) && !facts.problem;
  return (ledger.byId.get(ledger.fossils.get(facts.stub.original)?.id ?? '') ?? history) !== history;
}
