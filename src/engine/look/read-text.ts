import { AtroposError } from '../../base/errors';
import type { Message } from '../../base/messages';
import { readOwnText } from '../../decay/observe/own-text';
import { ownFacts, type Note } from '../../decay/observe/survey';
import { obstacleToRestoring } from '../../decay/plan/compose';
import { decode, type Decoded } from '../../markdown/encoding';
import { TextError } from '../../markdown/errors';
import { FOSSILIZED } from '../../markdown/levels';
import type { Host } from '../host/host';

/** A note as its author wrote it: a fossil's original, with every link and without Atropos's keys. */
export async function readText({ vault, device }: Host, note: Note): Promise<Decoded> {
  const fail = (reason: Message | undefined): never => {
    throw new AtroposError('failed', {
      code: 'file.unreadable',
      path: note.path,
      cause: reason ?? { code: 'skip.just-moved' },
    });
  };
  const file = note.level === FOSSILIZED ? (note.original?.file ?? fail(obstacleToRestoring(note))) : note.file;
  const { hash, problem } = ownFacts(note);
  const bytes = (file && hash !== '' ? await vault.read(file.path) : undefined) ?? fail(problem);
  try {
    return problem ? decode(bytes) : readOwnText(bytes, { history: note.history, device, mtime: file?.mtime ?? 0 });
  } catch (error) {
    if (error instanceof TextError) fail(error.reason);
    throw error;
  }
}
