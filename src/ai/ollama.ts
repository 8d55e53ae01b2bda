import * as z from 'zod/mini';
import { encode } from '../markdown/encoding';
import { cutOff, httpError, MAX_ANSWER_TOKENS, ProviderError, type Ask, type Call } from './provider';

const CONTEXT_STEP = 8192;

const chatReply = z.object({ message: z.object({ content: z.string() }), done_reason: z.optional(z.string()) });
const embedReply = z.object({ embeddings: z.array(z.array(z.number())) });
const errorReply = z.object({ error: z.string() });

export const ask: Ask = async (call, { instructions, text }) => {
  const messages = [
    { role: 'system', content: instructions },
    { role: 'user', content: text },
  ];
  const reply = await post(
    call,
    'chat',
    {
      messages,
      stream: false,
      think: false,
      options: { num_predict: MAX_ANSWER_TOKENS, num_ctx: contextFor(instructions + text) },
    },
    chatReply,
  );
  if (reply.done_reason === 'length') throw cutOff();
  return reply.message.content;
};

/**
 * Ollama drops the beginning of a prompt that does not fit. Outside ASCII a token may be a single byte.
 * The steps are large, because each new size loads the model again.
 */
function contextFor(prompt: string): number {
  const ascii = prompt.replace(/[^ -~]/g, '').length;
  const tokens = encode(prompt).length - ascii / 2 + MAX_ANSWER_TOKENS;
  return Math.ceil(tokens / CONTEXT_STEP) * CONTEXT_STEP;
}

/** One vector for each input, in order. */
export async function embed(call: Call, input: string[]): Promise<number[][]> {
  const { embeddings } = await post(call, 'embed', { input }, embedReply);
  if (embeddings.length !== input.length) throw new ProviderError('fatal', { code: 'ai.wrong-embedding-count' });
  return embeddings;
}

async function post<Reply>(
  { fetch, address, model, signal }: Call,
  route: string,
  body: object,
  schema: z.ZodMiniType<Reply>,
): Promise<Reply> {
  const request = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ model, ...body }),
    signal,
  };
  const response = await fetch(`${address}/api/${route}`, request);
  // A reply that breaks off throws, and is tried again. One that is no JSON is some other server's.
  const answer: unknown = await response.json().catch((error: unknown) => {
    if ((error as Error).name !== 'SyntaxError') throw error;
  });
  if (!response.ok) {
    const complaint = errorReply.safeParse(answer).data?.error;
    if (response.status === 404) throw new ProviderError('model', { code: 'ai.model-not-pulled', complaint, model });
    throw httpError(response.status, complaint, response.headers.get('retry-after'));
  }
  const reply = schema.safeParse(answer);
  if (!reply.success) throw new ProviderError('fatal', { code: 'ai.not-ollama' });
  return reply.data;
}
