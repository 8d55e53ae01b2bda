import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { finish } from '../src/base/slices';
import { nodeHost } from '../src/cli/host/node-host';
import { KeywordLikeness } from '../src/recall/keyword-likeness';
import { nearestPairs, quantized } from '../src/recall/vectors';
import { createEngine } from '../src/service/create-engine';
import { healthApi } from '../src/service/health-api';
import { LiveVault } from '../src/service/live-vault';
import { recallApi } from '../src/service/recall-api';
import { mb, median, ms, report, timeOf, times } from './measure';
import { generatedNotes, randomWord, seededRandom, writeVault } from './vaults';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

/** What stays in memory for as long as the result of the work is held. */
async function memoryOf(work) {
  const used = () => (collect(), collect(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
  const before = used();
  const held = [await work()];
  return used() - before + held.length;
}

async function liveVault(count) {
  const live = new LiveVault(createEngine(nodeHost(writeVault(generatedNotes(count)))));
  await live.engine.run({ consent: true });
  return live;
}

export async function recall() {
  const [small, live] = [await liveVault(2500), await liveVault(10_000)];
  const api = recallApi(live);
  const random = seededRandom(7);
  report('Search index, built cold, 10,000 notes', ms(await timeOf(() => api.search({ query: 'ceba', limit: 10 }))));
  const spent = [];
  for (let round = 0; round < 300; round++) {
    const words = Array.from({ length: 1 + (round % 3) }, () => randomWord(random)).join(' ');
    const query = round % 5 === 0 ? words.slice(0, -1) : round % 7 === 0 ? `${words}q` : words;
    spent.push(await timeOf(() => api.search({ query, limit: 10 })));
  }
  report(
    'Warm keyword query, 95th percentile, 10,000 notes',
    `${ms(spent.sort((a, b) => a - b)[285])} (median ${ms(median(spent))})`,
  );

  const checks = [];
  for (let round = 0; round < 5; round++) checks.push(await timeOf(() => healthApi(live).health()));
  report('Health on a warm index, 10,000 notes', ms(median(checks)));

  const byWords = async (vault) => {
    const { survey } = await vault.assessment();
    return memoryOf(async () => {
      const likeness = new KeywordLikeness(vault.engine.host);
      await likeness.update(survey);
      await likeness.neighbours();
      return likeness;
    });
  };
  const byVectors = (count) =>
    memoryOf(async () => {
      const vectors = new Map(
        Array.from({ length: count }, (_, index) => [
          `${index}`,
          quantized(Array.from({ length: 768 }, () => random() - 0.5)),
        ]),
      );
      return [vectors, await finish(nearestPairs(vectors), () => undefined)];
    });
  for (const [label, few, many] of [
    ['keywords', await byWords(small), await byWords(live)],
    ['embeddings', await byVectors(2500), await byVectors(10_000)],
  ]) {
    report(`Memory for neighbours by ${label}, 10,000 notes against 2,500`, mb(many), mb(few), times(many, few));
  }
}
