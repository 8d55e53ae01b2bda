import { describe, expect, test } from 'vitest';
import { readEpitaph } from '../../src/ai/epitaph';
import { summarizeNotes } from '../../src/ai/summarizer';
import { inEnglish } from '../../src/base/messages';
import { atroposAsync } from '../support/command';
import { levelOf, makeVault, textOf, treeOf } from '../support/folders';
import { KEY, providerServer, REPLIES, SUMMARY } from '../support/providers';

const vaultFor = (ai, files = {}) =>
  makeVault({
    'decay.config.json': JSON.stringify({
      snapshots: 'journal',
      ai,
      folders: { private: { ai: false } },
      rules: [{ match: 'tag:secret', ai: false }],
    }),
    'Note.md': [95, '---\nhome: PROPERTY\n---\nThe body of the note is here.\n'],
    'private/Diary.md': [95, 'WITHHELD by its folder.\n'],
    'Tagged.md': [95, 'WITHHELD by a rule. #secret\n'],
    ...files,
  });

/** The summarizer itself, with waits that are noted and not waited. */
async function summarize(provider, answer, { notes = 1, maxCalls = 50, timeout } = {}) {
  const { address, requests } = await providerServer(answer);
  const waits = [];
  const host = {
    network: { fetch, keyOf: () => KEY, addressOf: () => address, timeout },
    sleep: async (wait) => void waits.push(wait),
  };
  const paths = Array.from({ length: notes }, (_, index) => `${index}.md`);
  const { epitaphs, problem } = await summarizeNotes(host, { provider, maxCalls }, { paths, read: async () => 'Text' });
  return { epitaphs, problem: problem && inEnglish(problem), reason: problem, requests, waits };
}

test("a key that the provider repeats is in none of the reason's parameters", async () => {
  const { reason, problem } = await summarize('anthropic', () => REPLIES.anthropic.fails(401, `Bad key ${KEY}`));
  expect(problem).toMatch(/: Bad key \(key\) \(HTTP 401\)\.$/);
  expect(JSON.stringify(reason)).not.toContain(KEY);
});

describe.each(Object.entries(REPLIES))('%s', (provider, replies) => {
  test('the preview says what would be sent, the stub gets the summary, and undo is exact', async () => {
    const { env, requests, address } = await providerServer(() => replies.says(SUMMARY));
    const vault = vaultFor({ provider });
    const before = treeOf(vault);
    const plan = await atroposAsync(vault, ['plan'], env);
    expect(plan.stdout).toMatch(
      new RegExp(`1 note will be sent to ${provider} at ${new URL(address).host} for a summary`, 'i'),
    );
    expect(requests).toEqual([]);

    await atroposAsync(vault, ['run', '--yes'], env);
    expect(requests).toMatchObject([
      { url: expect.stringMatching(replies.route), body: expect.stringContaining('The body of the note') },
    ]);
    if (replies.keyHeader) expect(requests[0].headers[replies.keyHeader]).toContain(KEY);
    expect(requests[0].body).not.toMatch(/WITHHELD|PROPERTY|temperature/);
    expect((await atroposAsync(vault, ['fossils', '--json'])).json.fossils[0]).toMatchObject({
      sentence: 'Uma frase sobre a nota.',
      isExcerpt: false,
      type: 'idea',
      topics: ['garden', 'a: b', 'three'],
    });
    expect((await atroposAsync(vault, ['run', '--json'], env)).json.changes).toEqual([]);
    await atroposAsync(vault, ['undo']);
    expect(treeOf(vault)).toEqual(before);
  });

  test('a bad key blocks no fossil and reaches no file or message, and summarize fills in later', async () => {
    const { env } = await providerServer((_request, nth) =>
      nth < 3
        ? replies.fails(401, `Invalid key ${provider === 'ollama' ? '' : KEY}`)
        : replies.says('Only a sentence.'),
    );
    const vault = vaultFor({ provider });
    const run = await atroposAsync(vault, ['run', '--yes'], env);
    expect(run).toMatchObject({ status: 0, stderr: expect.stringMatching(/got an excerpt.*Invalid key.*HTTP 401/) });
    expect(run.stdout + run.stderr + Object.values(treeOf(vault, [])).join()).not.toContain(KEY);
    expect(textOf(vault, 'Note.md')).toContain('> Excerpt: The body of the note is here.');

    expect((await atroposAsync(vault, ['summarize'], env)).status).toBe(1);
    expect((await atroposAsync(vault, ['summarize', '--json'], env)).json).toMatchObject({
      summarized: [{ path: 'Note.md' }],
      remaining: 0,
    });
    expect(textOf(vault, 'Note.md')).toContain('> Summary: Only a sentence.');
    await atroposAsync(vault, ['run'], env);
    expect(levelOf(vault, 'Note.md')).toBe(3);
  });

  test.each([
    ['an empty reply', replies.says(''), /empty/],
    ['a cut-off reply', replies.says('{"summary": "Half', replies.cutOff), /cut off/],
    ['a 400', replies.fails(400, 'Output blocked by a filter'), /blocked.*HTTP 400/],
    ['a refusal', replies.says(replies.refusal ? '' : 'I cannot help with that.', replies.refusal), /declined/],
  ])('%s costs only that note its summary', async (_what, reply, problem) => {
    const result = await summarize(provider, (_request, nth) => (nth === 1 ? reply : replies.says(SUMMARY)), {
      notes: 5,
    });
    expect([result.epitaphs.size, result.problem]).toEqual([4, expect.stringMatching(problem)]);
  });

  test("a retired model stops the calls, with the provider's complaint", async () => {
    const { problem, requests } = await summarize(provider, () => replies.fails(404, 'That model is gone'), {
      notes: 20,
    });
    expect(problem).toMatch(/: That model is gone.* \(HTTP 404\)\. Choose another model .*"ai\.model"/);
    expect(requests.length).toBeLessThanOrEqual(3);
  });

  test('it waits as long as it is told to, but not for an hour', async () => {
    const told = await summarize(provider, (_request, nth) => (nth === 1 ? replies.busy(7) : replies.says(SUMMARY)));
    expect([told.waits, told.epitaphs.size]).toEqual([[7000], 1]);
    expect(await summarize(provider, () => replies.busy(3600))).toMatchObject({
      waits: [],
      problem: expect.stringContaining('Slow down'),
    });
  });

  test('a dropped connection is tried again, and a 400 about the key ends the calls', async () => {
    const dropped = await summarize(provider, (_request, nth) => (nth === 1 ? 'drop' : replies.says(SUMMARY)));
    expect([dropped.waits, dropped.epitaphs.size]).toEqual([[1000], 1]);
    const { requests } = await summarize(provider, () => replies.fails(400, 'API key not valid'), { notes: 20 });
    expect(requests.length).toBeLessThanOrEqual(3);
  });

  test('silence ends in a timeout', async () => {
    expect((await summarize(provider, () => undefined, { timeout: 200 })).problem).toContain('did not answer');
  });
});

test('Ollama is found by its port alone, and gets a context that holds a long note in any script', async () => {
  const { env, requests, address } = await providerServer(() => REPLIES.ollama.says(SUMMARY));
  const vault = vaultFor({ provider: 'ollama' }, { 'Note.md': [95, 'မြန်မာ'.repeat(2000)] });
  await atroposAsync(vault, ['run', '--yes'], { ...env, OLLAMA_HOST: `:${new URL(address).port}` });
  const { messages, options } = JSON.parse(requests[0].body);
  expect(options.num_ctx).toBeGreaterThan(Buffer.byteLength(messages[1].content) + options.num_predict);
});

test('calls are capped, and at most three run at once', async () => {
  let [running, most] = [0, 0];
  const answer = async () => {
    most = Math.max(most, ++running);
    await new Promise((wake) => setTimeout(wake, 20));
    running--;
    return REPLIES.anthropic.says(SUMMARY);
  };
  const { requests, problem } = await summarize('anthropic', answer, { notes: 20, maxCalls: 8 });
  expect([requests.length, problem]).toEqual([8, 'The limit of 8 calls was reached.']);
  expect(most).toBeLessThanOrEqual(3);
});

test('a missing key or a dropped connection leaves an excerpt and says why', async () => {
  const { env } = await providerServer(() => [307, {}, { location: 'unknown:' }]);
  for (const [given, message] of [
    [{ ...env, ANTHROPIC_API_KEY: '' }, 'Set ANTHROPIC_API_KEY'],
    [env, 'cannot be reached'],
  ]) {
    const vault = vaultFor({ provider: 'anthropic' });
    expect(await atroposAsync(vault, ['run', '--yes'], given)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(message),
    });
    expect(levelOf(vault, 'Note.md')).toBe(3);
  }
});

test('by default nothing is sent', async () => {
  const { env, requests } = await providerServer(() => REPLIES.ollama.says(SUMMARY));
  const vault = vaultFor(undefined);
  for (const args of [['run', '--yes'], ['search', 'body'], ['recall']])
    expect((await atroposAsync(vault, args, env)).status).toBe(0);
  expect((await atroposAsync(vault, ['summarize'], env)).status).toBe(0);
  expect(requests).toEqual([]);
});

test.each([
  ['Here you are:\n```json\n{"summary": "A b."}\n```', 'A b.'],
  ['<think>hm {"x": 1}</think>"Just words."', 'Just words.'],
  ['{"summary": "See [[Note]]\\n#tag <% run() %> `$= dv`", "type": "poem", "topics": "none"}', 'See Note tag ＄= dv'],
])('the reply %j gives %j', (reply, sentence) =>
  expect(readEpitaph(reply)).toEqual({ sentence, isExcerpt: false, type: undefined, topics: [] }),
);
