import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export const KEY = 'sk-test-0123456789-never-in-a-file';
export const SUMMARY = JSON.stringify({
  summary: 'Uma frase sobre a nota.',
  type: 'Idea',
  topics: ['Garden', 'a: b', 'three', 'four'],
});

/** Each provider's replies and errors, in the shapes that its reference gives. */
export const REPLIES = {
  anthropic: {
    route: /^\/v1\/messages$/,
    keyHeader: 'authorization',
    says: (words, end = 'end_turn') => [
      200,
      {
        id: 'msg_1',
        type: 'message',
        role: 'assistant',
        content: words ? [{ type: 'text', text: words }] : [],
        stop_reason: end,
        usage: {},
      },
    ],
    cutOff: 'max_tokens',
    refusal: 'refusal',
    fails: (status, message) => [status, { type: 'error', error: { type: 'api_error', message } }],
    busy: (seconds) => [
      429,
      { type: 'error', error: { type: 'rate_limit_error', message: 'Slow down' } },
      { 'retry-after': String(seconds) },
    ],
  },
  gemini: {
    route: /^\/v1beta\/models\/gemini-flash-lite-latest:generateContent$/,
    keyHeader: 'x-goog-api-key',
    says: (words, end = 'STOP') => [
      200,
      { candidates: [{ content: { role: 'model', parts: [{ text: words }] }, finishReason: end }] },
    ],
    cutOff: 'MAX_TOKENS',
    refusal: 'SAFETY',
    fails: (code, message) => [code, { error: { code, message, status: 'INVALID_ARGUMENT' } }],
    busy: (seconds) => [
      429,
      {
        error: {
          code: 429,
          message: 'Slow down',
          details: [{ '@type': 'type.googleapis.com/google.rpc.RetryInfo', retryDelay: `${seconds}s` }],
        },
      },
    ],
  },
  ollama: {
    route: /^\/api\/chat$/,
    says: (words, end = 'stop') => [
      200,
      { message: { role: 'assistant', content: words }, done: true, done_reason: end },
    ],
    cutOff: 'length',
    fails: (status, error) => [status, { error }],
    busy: (seconds) => [503, { error: 'Slow down' }, { 'retry-after': String(seconds) }],
  },
};

/** A loopback server for the rest of the test. `answer` gives `[status, body, headers]`, `'drop'`, or nothing to stay silent. */
export async function providerServer(answer) {
  const requests = [];
  const server = createServer(async (incoming, response) => {
    const open = { 'access-control-allow-origin': '*', 'access-control-allow-headers': '*' };
    if (incoming.method === 'OPTIONS') return response.writeHead(204, open).end();
    const request = { url: incoming.url, headers: incoming.headers, body: await text(incoming) };
    const reply = await answer(request, requests.push(request));
    if (reply === 'drop') incoming.socket.destroy();
    else if (reply)
      response
        .writeHead(reply[0], { 'content-type': 'application/json', ...open, ...reply[2] })
        .end(JSON.stringify(reply[1]));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const address = `http://127.0.0.1:${server.address().port}`;
  const env = {
    ANTHROPIC_BASE_URL: address,
    GEMINI_BASE_URL: address,
    OLLAMA_HOST: address.replace('http://', ''),
    ANTHROPIC_API_KEY: KEY,
    GEMINI_API_KEY: KEY,
  };
  return { address, requests, env };
}
