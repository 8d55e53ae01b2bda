import type { Facts } from './facts';
import { ownFacts, type Survey, type Note } from './survey';
import { recordedUse } from './use';

export function createNote(
  survey: Survey,
  parts: Pick<Note, 'path' | 'file' | 'facts' | 'history' | 'original' | 'isAside'>,
): Note {
  const { path, file, facts, history, original, isAside } = parts;
  const note: Note = {
    id: history?.id ?? survey.ledger.newId(path),
    path,
    file,
    facts,
    history,
    original,
    isAside,
    level: facts.stub || !file ? 3 : facts.problem ? (history?.level?.to ?? 0) : (facts.marks?.level ?? 0),
    lastUse: recordedUse(history, survey.now) ?? { when: 0, how: 'new' },
    privacy: history?.privacy?.privacy,
    targets: [],
  };
  note.targets = targetsOf(survey, path, ownFacts(note));
  return note;
}

export function targetsOf(survey: Survey, path: string, facts: Facts): Note['targets'] {
  return facts.links.map((link) => survey.resolve(link.path, path));
}
