import { ACTIVE, FOSSILIZED } from '../../markdown/levels';
import type { Look, Note } from './survey';
import { recordedUse } from './use';

export function createNote(
  look: Look,
  parts: Pick<Note, 'path' | 'file' | 'facts' | 'history' | 'fossil' | 'original' | 'lookalike' | 'isAside'>,
): Note {
  const { path, file, facts, history, fossil, original, lookalike, isAside } = parts;
  return {
    id: history?.id ?? look.ledger.newId(path),
    path,
    file,
    facts,
    history,
    fossil,
    original,
    lookalike,
    isAside,
    level:
      facts.stub || !file
        ? FOSSILIZED
        : facts.problem
          ? (history?.level?.to ?? ACTIVE)
          : (facts.marks?.level ?? ACTIVE),
    lastUse: recordedUse(history, look.now) ?? { when: 0, how: 'new' },
    privacy: history?.privacy?.privacy,
    targets: undefined,
  };
}
