import { finish, type Sliced } from '../base/slices';
import type { Survey } from '../decay/observe/survey';
import { blockedAt } from '../decay/plan/compose';
import { withStubs } from '../decay/plan/plan-stubs';
import { isObject } from '../decay/policy/json-file';
import { Policy } from '../decay/policy/policy';
import { USUAL_AWAY_AFTER } from '../decay/policy/presets';
import type { Host } from '../engine/host/host';
import { readStoredSettings } from '../engine/look/read-policy';
import { FOSSILIZED } from '../markdown/levels';

/** How many stubs without a link it takes before putting them away is worth a question. */
const MANY_STUBS = 25;

/** The settings that a vault might want and has not been asked about. An answer is a setting, so it holds on all devices. */
export interface Offers {
  /** The days to offer for `away_after`. Any stored value is an answer, also 0. */
  awayAfter?: number;
  /** How many stubs would go if they were kept only where a link leads. */
  unlinkedStubs?: number;
}

export async function offersFor({ vault, pause }: Host, survey: Survey): Promise<Offers> {
  const { settings, config } = survey.policy;
  if (!settings.started && !survey.ledger.isStarted) return {};
  const stored = await readStoredSettings(vault);
  const hasAwayAfter = config.away_after !== undefined || (isObject(stored) && stored.awayAfter !== undefined);
  const stubs = await finish(unlinkedStubsOf(survey), pause);
  return {
    awayAfter: hasAwayAfter ? undefined : USUAL_AWAY_AFTER,
    unlinkedStubs: stubs >= MANY_STUBS ? stubs : undefined,
  };
}

/** Counts nothing where the question is settled. */
function* unlinkedStubsOf(survey: Survey): Sliced<number> {
  const { settings, config } = survey.policy;
  if (settings.stubs === 'linked' || settings.offeredFewerStubs || config.stubs !== undefined) return 0;
  if ([...survey.notes.values()].filter(({ level }) => level === FOSSILIZED).length < MANY_STUBS) return 0;
  const policy = new Policy({ ...settings, stubs: 'linked' }, config);
  const { writes } = yield* withStubs({ ...survey, policy }, { writes: [], skipped: [], at: survey.now }, blockedAt);
  return writes.filter(({ stub }) => stub === 'aside').length;
}
