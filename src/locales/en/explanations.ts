import type { Said } from '../grammar';
import { capitalized, count } from './grammar';

type Phase = 'active' | 'drought' | 'disconnected' | 'fossilized' | 'immune';

/** What a step into each phase is called. */
const STEPS: Record<Phase, string> = {
  active: 'Active again',
  drought: 'Flagged',
  disconnected: 'Disconnected',
  fossilized: 'Fossilized',
  immune: 'Immune',
};

/** The idle days after which a rule takes each step. A step that the rule skips has none. */
interface Thresholds {
  flag?: number;
  disconnect?: number;
  fossilize?: number;
}

/** Why a note is in its phase, and what has happened to it so far. */
export const explanations = {
  'evidence.marks': 'its decay_since property said so when Atropos first saw it',
  'evidence.property': 'its date property said so when Atropos first saw it',
  'evidence.modified': "that was the file's modified time when Atropos first saw it",
  'evidence.commit': 'that was its last Git commit when Atropos first saw it',
  'evidence.new': 'it appeared in the vault',
  'evidence.open': 'it was opened',
  'evidence.edit': 'it was edited',
  'evidence.link': 'another note got a new link to it',
  'evidence.link-from': ({ path }: { path: string }) => `${path} got a new link to it`,
  'evidence.revive': 'it was revived or spared',
  'evidence.revisit': 'it was revisited in Daily Recall',
  'evidence.agent': 'an agent used it',
  'evidence.keys': 'its decay keys were removed',
  'evidence.start': 'the clock was started',
  'evidence.return': 'it came back into the vault',
  'evidence.embed': 'a note that embeds it came back',
  'evidence.embed-in': ({ path }: { path: string }) => `${path}, which embeds it, came back`,
  'evidence.other': 'a newer Atropos recorded a use of it',

  'explanation.last-use-label': 'Last use',
  'explanation.last-use': ({ day, idleDays, evidence }: { day: string; idleDays: number; evidence: Said }) =>
    `${day} (${idleDays === 0 ? 'today' : `${count(idleDays, 'day')} ago`}): ${evidence}.`,
  'explanation.rule-label': 'Rule',
  'explanation.rule': ({ flag, disconnect, fossilize, sources }: Thresholds & { sources: Said[] }) => {
    const steps = Object.entries({ flagged: flag, disconnected: disconnect, fossilized: fossilize }).map(
      ([verb, days]) => (days === undefined ? `never ${verb}` : `${verb} after ${count(days, 'day')}`),
    );
    return `${capitalized(steps.join(', '))}. From ${sources.join(', then ') || 'the settings'}.`;
  },
  'explanation.past-due-date': 'a past due date halves these',
  'explanation.earned-label': 'Earned time',
  'explanation.earned': ({ daysUsed, factor }: { daysUsed: number; factor: number }) =>
    `It was used on ${count(daysUsed, 'day')}, so it gets ${factor} times as long.`,
  'explanation.pace-label': 'Pace',
  'explanation.pace': ({ pace }: { pace: number }) =>
    `It waits its turn, because at most ${count(pace, 'note')} enter each phase a day.`,
  'explanation.immune-label': 'Immune',
  'explanation.immune': ({ reason }: { reason: Said }) => `${capitalized(reason)}.`,
  'explanation.held-label': 'Held',
  'explanation.held': ({ reason }: { reason: Said }) => `It can only be flagged, because ${reason}.`,
  'explanation.uncounted-label': 'Not counted',
  'explanation.uncounted': ({ days }: { days: number }) =>
    `The clocks stood still for ${count(days, 'day')} since then.`,
  'explanation.stopped-label': 'Clocks',
  'stopped.away': ({ since }: { since: string }) =>
    `The clocks have stood still since ${since}, because no note was being used. They run again once one is.`,
  'stopped.paused': ({ since }: { since: string }) => `Paused since ${since}. No note fades until you resume.`,
  'stopped.paused-until': ({ until }: { until: string }) => `Paused until ${until}. No note fades before then.`,
  'explanation.snoozed-label': 'Snoozed',
  'explanation.snoozed': ({ day }: { day: string }) => `Until ${day}.`,
  'explanation.skipped-label': 'Skipped',
  'explanation.skipped': ({ reason }: { reason: Said }) => `${capitalized(reason)}.`,
  'explanation.original-label': 'Original',
  'explanation.next-label': 'Next',
  'explanation.next': ({ steps }: { steps: Array<{ phase: Phase; day: string; due: boolean }> }) =>
    steps.map(({ phase, day, due }) => `${STEPS[phase]} ${due ? 'at the next cycle' : `on ${day}`}.`).join(' '),
  'explanation.stays-fossil': 'It stays a fossil until it is used or revived.',
  'explanation.nothing-due': 'Nothing is due.',

  'life.used': ({ evidence }: { evidence: Said }) => capitalized(evidence),
  'life.entered-phase': ({ phase }: { phase: Phase }) => STEPS[phase],
  'life.back-to-phase': ({ phase }: { phase: Phase }) => `Back to ${STEPS[phase].toLowerCase()}`,
  'life.inbound-link-severed': ({ source }: { source?: string }) =>
    `The link from ${source ?? 'another note'} was severed`,
  'life.inbound-link-restored': ({ source }: { source?: string }) =>
    `The link from ${source ?? 'another note'} is whole again`,
  'life.own-links-severed': 'Links in it were severed',
  'life.own-links-restored': 'Links in it were restored',
  'life.moved': ({ from }: { from: string }) => `Moved from ${from}`,
  'life.snoozed': ({ day }: { day: string }) => `Snoozed until ${day}`,
};
