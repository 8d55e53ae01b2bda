import { APIError, BaseAnthropic } from '@anthropic-ai/sdk';
import { Messages } from '@anthropic-ai/sdk/resources/messages';
import { cutOff, httpError, MAX_ANSWER_TOKENS, refusal, type Ask } from './provider';

export const ask: Ask = async ({ fetch, address, key, model, signal }, { instructions, text }) => {
  // The key is the user's own, on the user's own device. Retries are ours, the same for every provider.
  const client = new BaseAnthropic({
    apiKey: key,
    authToken: null,
    baseURL: address,
    fetch,
    maxRetries: 0,
    logLevel: 'off',
    dangerouslyAllowBrowser: true,
  });
  // Only the one resource is bundled, which halves the SDK.
  const reply = await new Messages(client)
    .create(
      { model, max_tokens: MAX_ANSWER_TOKENS, system: instructions, messages: [{ role: 'user', content: text }] },
      { signal },
    )
    .catch((error: unknown) => {
      if (!(error instanceof APIError)) throw error;
      const { status, headers, apiMessage, message } = error as APIError;
      throw status === undefined ? error : httpError(status, apiMessage ?? message, headers?.get('retry-after'));
    });
  if (reply.stop_reason === 'refusal') throw refusal();
  if (reply.stop_reason !== 'end_turn' && reply.stop_reason !== 'stop_sequence') throw cutOff();
  return reply.content.map((block) => (block.type === 'text' ? block.text : '')).join('');
};
