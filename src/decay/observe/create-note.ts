import { ACTIVE, FOSSILIZED } from '../../markdown/levels';
import type { Note, Survey } from './survey';
import { recordedUse } from './use';

export function createNote(
  survey: Survey,
  parts: Pick<Note, 'path' | 'file' | 'facts' | 'history' | 'original' | 'isAside'>,
): Note {
  const { path, file, facts, history, original, isAside } = parts;
  return {
    id: history?.id ?? survey.ledger.newId(path),
    path,
    file,
    facts,
    history,
    original,
    isAside,
    level:
      facts.stub || !file
        ? FOSSILIZED
        : facts.problem
          ? (history?.level?.to ?? ACTIVE)
          : (facts.marks?.level ?? ACTIVE),
    lastUse: recordedUse(history, survey.now) ?? { when: 0, how: 'new' },
    privacy: history?.privacy?.privacy,
    targets: undefined,
  };
}
