import { reasonOf } from '../base/errors';
import type { Message } from '../base/messages';
import type { AiPolicy } from '../decay/policy/policy';
import { nameOf } from '../markdown/paths';
import type { Epitaph } from '../markdown/stub';
import { Connection, type Surroundings } from './connection';
import { questionAbout, readEpitaph } from './epitaph';
import { ProviderError, PROVIDERS, type Ask, type Remote } from './provider';

const CONCURRENCY = 3;

/** Each SDK is evaluated on first use. */
const ASKERS: Record<Remote, () => Promise<{ ask: Ask }>> = {
  anthropic: () => import('./anthropic'),
  gemini: () => import('./gemini'),
  ollama: () => import('./ollama'),
};

export interface Summaries {
  /** By path. */
  epitaphs: Map<string, Epitaph>;
  /** Why some notes got none. */
  problem?: Message;
}

export interface Batch {
  paths: readonly string[];
  read: (path: string) => Promise<string>;
  signal?: AbortSignal;
  progress?: (done: number, total: number) => void;
}

/** Never throws: a note that gets no summary keeps its excerpt. */
export async function summarizeNotes(
  host: Surroundings,
  { provider, model, maxCalls }: AiPolicy,
  batch: Batch,
): Promise<Summaries> {
  const epitaphs = new Map<string, Epitaph>();
  if (provider === 'none' || batch.paths.length === 0) return { epitaphs };
  const { ask } = await ASKERS[provider]();
  const connection = new Connection(host, provider, model ?? PROVIDERS[provider].model, {
    calls: maxCalls,
    signal: batch.signal,
  });
  const waiting = [...batch.paths].reverse();
  let problem: Message | undefined;

  const work = async (): Promise<void> => {
    for (let path; !connection.isSpent && (path = waiting.pop()) !== undefined;) {
      try {
        const question = questionAbout(nameOf(path), await batch.read(path));
        if (!connection.isSpent)
          epitaphs.set(path, await connection.call(async (call) => readEpitaph(await ask(call, question))));
      } catch (error) {
        const isFatal = error instanceof ProviderError && error.trouble === 'fatal';
        if (isFatal) waiting.length = 0;
        if (isFatal || problem === undefined) problem = reasonOf(error);
      }
      batch.progress?.(epitaphs.size, Math.min(maxCalls, batch.paths.length));
    }
  };
  await Promise.all(Array.from({ length: provider === 'ollama' ? 1 : CONCURRENCY }, work));
  const isShort = epitaphs.size < batch.paths.length && !batch.signal?.aborted;
  return {
    epitaphs,
    problem: isShort ? (problem ?? { code: 'ai.call-limit', calls: maxCalls }) : undefined,
  };
}
