import { scalarsOf } from '../../markdown/frontmatter';
import { IMMUNE_KEY, meansYes } from '../../markdown/marks';
import { nameOf } from '../../markdown/paths';
import { typedIn, type Provenance } from '../../markdown/typed-in-stub';
import { homeOf } from './archive-path';
import { recordedPath, type Note, type Original } from './survey';

/** The names that a note has had, any of which a linter may have put into its stub as a heading. */
export function namesOf({ path, history, original }: Note): string[] {
  // An original's own name may have been numbered to keep it apart, so it counts only where the ledger has no record.
  const paths = [
    path,
    ...(original && !original.record ? [homeOf(recordedPath(original))] : []),
    ...(history?.trail ?? []).map(({ from }) => from),
  ];
  return paths.map(nameOf);
}

/** What is known of a note's stub as Atropos wrote it. */
export function provenanceOf(note: Note): Provenance {
  const { facts, original } = note;
  const excerpt = facts.stub?.isExcerpt ? original?.facts.archived?.said : undefined;
  return {
    sentences: [original?.record?.said, excerpt].filter((said) => said !== undefined),
    names: namesOf(note),
    copied: original?.record?.copied,
  };
}

/**
 * Whether a person has written in a fossil's stub. Changes to its properties are taken for other plugins' work,
 * except for removing the decay keys and adding immunity.
 */
export function wasWrittenIn(note: Note): boolean {
  const { stub } = note.facts;
  if (!stub) return false;
  const isImmunized = stub.properties?.some(
    ({ key, value }) => key.toLowerCase() === IMMUNE_KEY && scalarsOf(value).some(meansYes),
  );
  return (
    stub.keysRemoved || isImmunized === true || (stub.added !== undefined && typedIn(stub, provenanceOf(note)) !== '')
  );
}

/** Whether an original has other bytes than were archived, apart from line ends that Git has converted. */
export function differsFromRecord({ record, facts }: Original): boolean {
  return record?.hash !== facts.hash && facts.lineEnds === undefined;
}

/** Whether the words of its original are others than were archived. */
export function wasOriginalEdited({ original, history }: Note): boolean {
  if (!original?.record || !differsFromRecord(original) || original.facts.problem) return false;
  const { record, facts } = original;
  if (record.wording !== undefined) return facts.archived !== undefined && facts.archived.wording !== record.wording;
  // Format 1 has only the prints.
  const seen = history?.seen;
  return seen !== undefined && facts.print !== seen.print && (facts.shape === undefined || facts.shape !== seen.shape);
}
