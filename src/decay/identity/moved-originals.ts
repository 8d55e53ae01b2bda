import { DAY } from '../../base/dates';
import type { FileInfo } from '../../base/file-info';
import { groupBy } from '../../base/group';
import type { FossilRecord } from '../../ledger/state';
import { isArchived, fileNameOf } from '../../markdown/paths';
import type { Survey } from '../observe/survey';
import { Likeness } from './likeness';
import { isConflictCopy, type Sighting } from './sighting';

/** Another device's original may simply not have synced for this long. */
const SYNC_PATIENCE = 7 * DAY;
const MAX_COMPARISONS = 250_000;

/**
 * Finds where the missing originals of these stubs went, by the stub's path. The text of such a file
 * returns to its stub and the file goes, so one that could be a note of its own needs more proof.
 */
export function followOriginals(
  survey: Survey,
  bereft: readonly Sighting[],
  sightings: readonly Sighting[],
): Map<string, FileInfo> {
  const { ledger, now, resolve } = survey;
  const isNamedSo = ({ file }: Sighting): boolean => isArchived(file.path) || /\.fossil\.md$/.test(file.path);
  const candidates = new Set(
    sightings.filter(
      (sighting) => !sighting.facts.stub && !sighting.facts.problem && !isConflictCopy(sighting.file.path),
    ),
  );
  const likeness = new Likeness(
    bereft.flatMap(({ history }) => history ?? []),
    [...candidates].filter(({ history }) => !history).map(({ facts }) => facts),
    () => sightings.filter((sighting) => sighting.history && !isNamedSo(sighting)).map(({ facts }) => facts),
  );
  const recordOf = ({ facts }: Sighting): FossilRecord | undefined => ledger.fossils.get(facts.stub?.original ?? '');
  const mayBeLate = (stub: Sighting): boolean => {
    const origin = recordOf(stub)?.origin;
    return !origin || (origin.device !== ledger.device && now - origin.at < SYNC_PATIENCE);
  };
  const mayBeIt = (stub: Sighting, other: Sighting): boolean =>
    isNamedSo(other) || (!other.history && !other.facts.marks && !mayBeLate(stub) && likeness.hasOwnText(other.facts));
  const linkedTo = ({ facts, file }: Sighting): string | undefined =>
    facts.stub?.linkedTo && resolve(facts.stub.linkedTo, file.path)?.path;
  const clues: Array<(stub: Sighting, other: Sighting) => boolean> = [
    (stub, other) => recordOf(stub) !== undefined && linkedTo(stub) === other.file.path,
    (stub, other) => recordOf(stub)?.hash === other.facts.hash && mayBeIt(stub, other),
    (stub, other) =>
      stub.history !== undefined && mayBeIt(stub, other) && likeness.share(stub.history, other.facts) >= 0.5,
    (stub, other) =>
      !isArchived(other.file.path) &&
      isNamedSo(other) &&
      fileNameOf(other.file.path) === fileNameOf(stub.facts.stub?.original ?? ''),
  ];

  const linked = new Set(bereft.map(linkedTo));
  for (const other of candidates)
    if (other.history && !isNamedSo(other) && !linked.has(other.file.path)) candidates.delete(other);
  const byHash = groupBy(candidates, ({ facts }) => facts.hash);
  const moved = new Map<string, FileInfo>();
  for (const fits of clues) {
    for (const stub of bereft.filter(({ file }) => !moved.has(file.path))) {
      // A whole folder of the archive may have moved, which only the hashes can sort out in time.
      const few =
        bereft.length * candidates.size <= MAX_COMPARISONS
          ? [...candidates]
          : (byHash.get(recordOf(stub)?.hash ?? '') ?? []);
      const [other, rival] = few.filter((candidate) => candidates.has(candidate) && fits(stub, candidate));
      if (other && !rival && candidates.delete(other)) moved.set(stub.file.path, other.file);
    }
  }
  return moved;
}
