import { readDates, startOf } from '../../base/dates';
import { asInApp, fold } from '../../base/words';
import { DISCONNECTED, FOSSILIZED } from '../../markdown/levels';
import { subjectOf } from './subject';
import { ownFacts, type Note, type Survey, type Use } from './survey';
import { seenEvent } from './use';

/** The last commit of each file that still equals it. */
export type CommitDates = ReadonlyMap<string, number>;

/** Gives a note that has no date its first one. */
export function observeFirstSight(survey: Survey, note: Note, commitDates?: CommitDates): void {
  if (!note.history?.seen) survey.observed.push(seenEvent(note.id, note.path, ownFacts(note), survey.policy.basis));
  if (note.history?.estimate ?? note.history?.use) return redateByProperty(survey, note);
  if (!survey.isWhole && !survey.ledger.surveyed) return;
  const estimate = estimateUse(survey, note, commitDates);
  note.lastUse = { ...estimate, when: Math.min(estimate.when, survey.ledger.time.forUse(survey.now)) };
  survey.observed.push({ type: 'use', id: note.id, ...note.lastUse });
}

/** A date property that is set later still replaces a file time, as long as the note has not been used since. */
function redateByProperty(survey: Survey, note: Note): void {
  if (
    !survey.policy.hasDateProperty ||
    note.level === FOSSILIZED ||
    !['modified', 'commit', 'new'].includes(note.lastUse.how)
  )
    return;
  const use = useByProperty(survey, note);
  if (!use || use.when >= note.lastUse.when) return;
  note.lastUse = use;
  survey.observed.push({ type: 'use', id: note.id, ...use });
}

function useByProperty({ policy }: Survey, note: Note): Use | undefined {
  const property = policy.hasDateProperty ? policy.ruleFor(subjectOf(note)).modifiedProperty : undefined;
  const [dated, rival] = property === undefined ? [] : readDates(ownFacts(note).properties[fold(property)]?.[0] ?? '');
  return dated !== undefined && rival === undefined ? { when: dated, how: 'property' } : undefined;
}

function estimateUse(survey: Survey, note: Note, commitDates?: CommitDates): Use {
  const facts = ownFacts(note);
  const byProperty = useByProperty(survey, note);
  if (survey.ledger.surveyed && !note.facts.stub) return byProperty ?? { when: Infinity, how: 'new' };

  const since = facts.marks?.level ? startOf(facts.marks.since) : undefined;
  if (since !== undefined) return { when: since, how: 'marks' };
  const modified = note.file?.mtime ?? survey.now;
  const committed = commitDates?.get(asInApp(note.path)) ?? Infinity;
  return (
    byProperty ?? (committed < modified ? { when: committed, how: 'commit' } : { when: modified, how: 'modified' })
  );
}

/** The notes that were disconnected before the ledger began, so that the links to them are in no record. */
export function unaccountedIn({ notes }: Survey): string[] | undefined {
  const ids = [...notes.values()]
    .filter(({ level, facts }) => level === DISCONNECTED || facts.stub?.isSealed)
    .map(({ id }) => id);
  return ids.length > 0 ? ids : undefined;
}
