import type { Said } from '../grammar';
import { count } from './grammar';

const NO_COMPLAINT = 'no reason given';

/** What can go wrong with a provider of summaries or embeddings. A `complaint` is in the provider's own words. */
export const ai = {
  'ai.destination': ({ provider, host }: { provider: string; host: string }) => `${provider} at ${host}`,
  'ai.needs-key': ({ provider, hint }: { provider: string; hint: Said }) => `${provider} needs a key. ${hint}`,
  'ai.key-in-environment': ({ variable }: { variable: string }) => `Set ${variable}.`,
  'ai.call-limit': ({ calls }: { calls: number }) => `The limit of ${count(calls, 'call')} was reached.`,
  'ai.call-failed': ({ destination, cause }: { destination: Said; cause: Said }) => `${destination}: ${cause}.`,
  'ai.model-failed': ({
    destination,
    cause,
    key,
    file,
  }: {
    destination: Said;
    cause: Said;
    key: string;
    file: string;
  }) => `${destination}: ${cause}. Choose another model in the settings, or with "${key}" in ${file}.`,

  // Each of these is the `cause` of a call that failed.
  'ai.timed-out': ({ seconds }: { seconds: number }) => `it did not answer within ${seconds} seconds`,
  'ai.cancelled': 'the call was cancelled',
  'ai.unreachable': ({ cause }: { cause: Said }) => `it cannot be reached (${cause})`,
  'ai.http-error': ({ complaint = NO_COMPLAINT, status }: { complaint?: string; status: number }) =>
    `${complaint.replace(/\.$/, '')} (HTTP ${status})`,
  'ai.model-not-pulled': ({ complaint = NO_COMPLAINT, model }: { complaint?: string; model: string }) =>
    `${complaint}; run "ollama pull ${model}" (HTTP 404)`,
  'ai.declined': 'the model declined',
  'ai.reply-empty': 'the reply was empty',
  'ai.reply-cut-off': 'the reply was cut off',
  'ai.reply-garbled': 'the reply was cut off or garbled',
  'ai.not-ollama': "its reply is not one of Ollama's",
  'ai.wrong-embedding-count': 'it gave the wrong number of embeddings',
};
