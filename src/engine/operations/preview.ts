import type { Message } from '../../base/messages';
import { finish } from '../../base/slices';
import type { Survey } from '../../decay/observe/survey';
import { confirmationFor } from '../../decay/plan/confirmation';
import type { Plan } from '../../decay/plan/plan';
import { planCycle } from '../../decay/plan/plan-cycle';
import type { Context } from '../look/context';
import { sendingOf, type Sending } from './summarize';
import { obstacleToSnapshot } from './take-snapshot';

export interface Preview {
  survey: Survey;
  plan: Plan;
  /** Why a person must agree to the plan before it is applied. Missing if they need not. */
  confirmation?: Message;
  sending?: Sending;
  /** Why no snapshot can be taken, in which case the plan only flags notes. */
  noSnapshot?: Message;
}

/** A cycle's plan as far as this device can carry it out. */
export async function previewOf(context: Context, survey: Survey, wanted: Plan): Promise<Preview> {
  const { host } = context;
  const noSnapshot = await obstacleToSnapshot(context, survey, wanted);
  const plan = noSnapshot ? await finish(planCycle(survey, { at: wanted.at, flagsOnly: true }), host.pause) : wanted;
  return {
    survey,
    plan,
    noSnapshot,
    confirmation: confirmationFor(survey, plan),
    sending: sendingOf(host, survey, plan),
  };
}
