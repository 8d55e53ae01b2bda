import { dayOf } from '../../base/dates';
import { fold } from '../../base/words';
import { DISCONNECTED } from '../../markdown/levels';
import { isArchived } from '../../markdown/paths';
import { claimArchivePath, folderSpeller } from '../observe/archive-path';
import { obstacleAt, type Skip } from '../observe/skip';
import { subjectOf } from '../observe/subject';
import type { Note, Survey } from '../observe/survey';
import { blockedAt, openObstacle, type Aim, type Intent, type Question } from './compose';
import type { Standing, Standings } from './standing';

/** Why a cycle may not write a note now. `unsaved` are the paths that its snapshot lacks. */
export function cycleObstacle(survey: Survey, note: Note, unsaved?: ReadonlySet<string>): Skip | undefined {
  return (
    blockedAt(note, true) ??
    obstacleAt(note.path, unsaved?.has(note.path) ? { code: 'skip.not-in-snapshot' } : undefined) ??
    openObstacle(survey, note)
  );
}

/** Says which links are severed once each note has reached its aim. `mayLoseLinks` says whether a note may get new cuts. */
export function severingRule(
  survey: Survey,
  standings: Standings,
  aims: ReadonlyMap<Note, Aim>,
  mayLoseLinks: (source: Standing) => boolean,
): Intent['severs'] {
  // The links to a fossil whose stub was deleted return, and lead nowhere. Those to one that lost its name wait for it.
  const severed = new Set<Note | undefined>(survey.strays.filter(({ history }) => history?.moved?.ousted));
  for (const note of survey.notes.values()) {
    const level = aims.get(note)?.level ?? note.level;
    if (
      level >= DISCONNECTED &&
      !(standings.get(note)?.rule ?? survey.policy.ruleFor(subjectOf(note))).skip.includes(DISCONNECTED)
    )
      severed.add(note);
  }
  return ({ source, kind, target, isCut }: Question): boolean => {
    const standing = standings.get(source);
    // The ledger holds the words around each cut.
    if (!standing || standing.exempt || source.privacy) return false;
    if (target?.facts.problem) return isCut;
    const seversAll = survey.policy.sever === 'all';
    const isDue =
      (severed.has(target) && (kind === 'body' || seversAll)) ||
      (seversAll && target !== undefined && severed.has(source));
    return isDue && (isCut || mayLoseLinks(standing));
  };
}

/** Gives each note that it is called with a path in the archive which no file, no record and no earlier note has. */
export function originalPathClaimer({ files, ledger }: Survey, at: number): (note: Note) => string {
  let taken: Set<string> | undefined;
  let spellFolder: ((folder: string) => string) | undefined;
  return ({ path }) => {
    taken ??= new Set([...files.keys(), ...ledger.fossils.all().keys(), ...ledger.deleted].map(fold));
    spellFolder ??= folderSpeller([...files.keys()].filter(isArchived));
    return claimArchivePath(path, dayOf(at), taken, spellFolder);
  };
}
