import { readDates, startOf } from '../../base/dates';
import { fold } from '../../base/words';
import type { EventOf, LedgerEvent } from '../../ledger/events';
import type { History } from '../../ledger/state';
import type { Facts } from './facts';
import { gainedKeys, linkKey } from './fingerprint';
import { isGenerated, subjectOf } from './subject';
import { noteById, ownFacts, targetOf, type Note, type Survey, type Use } from './survey';

/** What the clock of use is told beyond the survey itself. */
export interface Witness {
  /** The last commit of each file that still equals it. */
  commitDates: ReadonlyMap<string, number>;
  /** The survey holds the whole vault, so a note without a date can be given one. */
  isWhole: boolean;
}

export function recordedUse(history: History | undefined, now: number): Use | undefined {
  const { use, estimate } = history ?? {};
  const latest = use && (!estimate || use.when >= estimate.when) ? use : estimate;
  return latest && { when: Math.min(latest.when, now), how: latest.how, by: latest.by };
}

/** Counts a use of the note, now and for the ledger. */
export function addUse(survey: Survey, note: Note, use: Use): void {
  if (use.when < note.lastUse.when) return;
  note.lastUse = use;
  survey.observed.push({ type: 'use', id: note.id, ...use });
}

export function seenEvent(id: string, path: string, facts: Facts, basis: string | undefined): EventOf<'seen'> {
  const links = facts.links.map((link) => linkKey(link.path)).join('') || undefined;
  return { type: 'seen', id, path, print: facts.print, shape: facts.shape, links, basis };
}

/** First pass: gives a note that has no date its first one. */
export function observeFirstSight(survey: Survey, note: Note, witness: Witness): void {
  if (!note.history) survey.observed.push(seenEvent(note.id, note.path, ownFacts(note), survey.policy.basis));
  if (note.history?.estimate ?? note.history?.use) return redateByProperty(survey, note);
  if (!witness.isWhole && !survey.ledger.surveyed) return;
  const estimate = estimateUse(survey, note, witness);
  note.lastUse = { ...estimate, when: Math.min(estimate.when, survey.now) };
  survey.observed.push({ type: 'use', id: note.id, ...note.lastUse });
}

/** Second pass: finds what was done to a note since the ledger last saw it, and to whom that is use. */
export function observeChanges(survey: Survey, note: Note): void {
  const { file, facts, history } = note;
  if (!file || facts.hash === '') return;
  // An edit that arrives with an old time, as by sync, dates from when it was noticed.
  const editedAt = file.mtime > survey.ledger.lastRecorded && file.mtime < survey.now ? file.mtime : survey.now;
  const useTargets = (isNew: (index: number) => boolean, when: number): void => {
    if (isGenerated(note)) return;
    facts.links.forEach((link, index) => {
      const target =
        link.cut === undefined && isNew(index)
          ? survey.notes.get(survey.resolve(link.path, note.path)?.path ?? '')
          : undefined;
      if (target && target !== note) addUse(survey, target, { when, how: 'link', by: note.path });
    });
  };

  observeLevel(survey, note, editedAt);
  if (facts.stub) {
    if (wasWrittenIn(note)) {
      if (note.lastUse.when < file.mtime || note.lastUse.how !== 'edit')
        addUse(survey, note, { when: editedAt, how: 'edit' });
      useTargets(() => true, note.lastUse.when);
    }
    if (history?.gone) survey.observed.push(seenEvent(note.id, note.path, ownFacts(note), survey.policy.basis));
    return;
  }
  if (!history?.seen) {
    if (survey.ledger.surveyed) useTargets(() => true, note.lastUse.when);
    return;
  }
  // Typing the brackets around severed words again leaves the user's own text as it was.
  const retyped = new Set(facts.lost?.map(({ target }) => noteById(survey, target)));
  if (retyped.size > 0) {
    useTargets((index) => facts.links[index]?.kind === 'body' && retyped.has(targetOf(survey, note, index)), editedAt);
  }

  const { seen, seenHere, gone } = history;
  if (gone?.origin.device === survey.ledger.device) addUse(survey, note, { when: survey.now, how: 'return' });
  if (facts.print === seen.print && !gone && (!seenHere || seenHere.print === seen.print)) return;
  if (facts.print === seenHere?.print && !gone) return;
  const next = seenEvent(note.id, note.path, facts, survey.policy.basis);
  survey.observed.push(next);
  if (facts.print === seen.print || facts.print === seenHere?.print) return;
  if (seen.basis !== next.basis && file.mtime <= seen.origin.at) return;

  const gained = gainedKeys(seen.links ?? '', next.links ?? '');
  const lostAny = gainedKeys(next.links ?? '', seen.links ?? '').size > 0;
  const isGained = (index: number): boolean => gained.has(linkKey(facts.links[index]?.path ?? ''));
  const isRewritten = (index: number): boolean => lostAny && movedSince(survey, note, index, seen.origin.clock);
  const isOnlyRewritten =
    facts.shape === seen.shape &&
    gained.size > 0 &&
    facts.links.every((_link, index) => !isGained(index) || isRewritten(index));
  if (isOnlyRewritten) return;
  addUse(survey, note, { when: editedAt, how: 'edit' });
  useTargets((index) => isGained(index) && !isRewritten(index), editedAt);
}

export function wasWrittenIn({ facts: { stub }, original }: Note): boolean {
  if (!stub) return false;
  const known = [...(original?.facts.properties.aliases ?? []), ...(original?.facts.properties.alias ?? [])];
  const hasNewAlias = original !== undefined && stub.aliases.some((alias) => !known.includes(alias.slice(0, 200)));
  return stub.keysRemoved || stub.typed !== '' || stub.typedProperties.length > 0 || hasNewAlias;
}

/** A date property that is set later still replaces a file time, as long as the note has not been used since. */
function redateByProperty(survey: Survey, note: Note): void {
  if (!survey.policy.hasDateProperty || note.level === 3 || !['modified', 'commit', 'new'].includes(note.lastUse.how))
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

function estimateUse(survey: Survey, note: Note, { commitDates }: Witness): Use {
  const facts = ownFacts(note);
  const byProperty = useByProperty(survey, note);
  if (survey.ledger.surveyed && !note.facts.stub) return byProperty ?? { when: survey.now, how: 'new' };

  const since = facts.marks?.level ? startOf(facts.marks.since) : undefined;
  if (since !== undefined) return { when: since, how: 'marks' };
  const modified = note.file?.mtime ?? survey.now;
  const committed = commitDates.get(note.path.normalize('NFC')) ?? Infinity;
  return (
    byProperty ?? (committed < modified ? { when: committed, how: 'commit' } : { when: modified, how: 'modified' })
  );
}

/** Keeps the ledger's level in step with the file. Keys that were taken out are use. */
function observeLevel(survey: Survey, note: Note, editedAt: number): void {
  const { file, facts, history, level } = note;
  const recorded = history?.level;
  if (!file || facts.problem || level === (recorded?.to ?? 0)) return;
  // Another device's write may simply not be here yet.
  if (recorded && recorded.origin.device !== survey.ledger.device && file.mtime <= recorded.mtime) return;
  const event: LedgerEvent = { type: 'level', id: note.id, from: recorded?.to ?? 0, to: level, mtime: file.mtime };
  survey.observed.push(recorded?.emptyBlock ? { ...event, emptyBlock: true } : event);
  if (level === 0) addUse(survey, note, { when: editedAt, how: 'keys' });
}

/** Obsidian rewrites the links to a file that it renames. That is no use of either note. */
function movedSince(survey: Survey, source: Note, index: number, clock: number): boolean {
  const target = targetOf(survey, source, index);
  const hasMoved = (note: Note | undefined): boolean =>
    note?.history !== undefined && (note.history.path !== note.path || (note.history.moved?.origin.clock ?? 0) > clock);
  return hasMoved(target) || (hasMoved(source) && source.facts.links[index]?.path.includes('/') === true);
}
