import { dayOf } from '../base/dates';
import { addTo } from '../base/group';
import type { Message } from '../base/messages';
import { finish, type Sliced } from '../base/slices';
import type { Note, Survey } from '../decay/observe/survey';
import { phaseAt } from '../decay/policy/phases';
import type { Context } from '../engine/look/context';
import type { Evidence } from '../ledger/events';
import { inOrder, momentsOf, type Moment } from '../ledger/moments';
import type { LedgerRecord } from '../ledger/records';
import { ACTIVE, type Level } from '../markdown/levels';
import { evidenceOf } from './why';

export interface LifeEvent {
  time: string;
  kind: 'use' | 'phase' | 'revival' | 'cut' | 'link-restored' | 'move' | 'snooze';
  text: Message;
}

export type Timeline = Map<string | undefined, Moment[]>;

/** Every note's moments, in order. */
export async function readTimeline({ host, ledger }: Context, survey: Survey): Promise<Timeline> {
  return finish(timelineOf(survey, await ledger.records()), host.pause);
}

function* timelineOf({ ledger }: Survey, records: readonly LedgerRecord[]): Sliced<Timeline> {
  const timeline: Timeline = new Map();
  for (const { at, events } of records) {
    for (const event of events) {
      if ('id' in event)
        for (const moment of momentsOf(event, at)) addTo(timeline, ledger.byId.get(event.id)?.id, moment);
    }
    yield;
  }
  timeline.delete(undefined);
  for (const [id, moments] of timeline) {
    timeline.set(id, inOrder(moments));
    yield;
  }
  return timeline;
}

/** The level that a note had at a past time, or undefined if it was not in the vault yet. */
export function levelThen(timeline: Timeline, { history }: Note, time: number): Level | undefined {
  const moments = timeline.get(history?.id) ?? [];
  if (moments[0]?.kind === 'new' && moments[0].at > time) return undefined;
  return Number(moments.findLast(({ at, kind }) => at <= time && /\d/.test(kind))?.kind ?? 0) as Level;
}

/** One note's life, from the oldest event. */
export function lifeOf(survey: Survey, records: readonly LedgerRecord[], { history, lastUse }: Note): LifeEvent[] {
  const isIt = (id: string): boolean => history !== undefined && survey.ledger.byId.get(id)?.id === history.id;
  const told: Array<[number, LifeEvent['kind'], Message]> = [];
  const moments: Moment[] = [{ at: lastUse.when, kind: lastUse.how }];
  const cutIn = new Set<string>();
  for (const { at, events } of records) {
    for (const event of events) {
      if (
        event.type === 'cuts' &&
        event.body !== '' &&
        event.cuts.some(({ target }) => isIt(target)) !== cutIn.has(event.id)
      ) {
        const source = survey.ledger.byId.get(event.id)?.path;
        if (cutIn.delete(event.id)) told.push([at, 'link-restored', { code: 'life.inbound-link-restored', source }]);
        else if (cutIn.add(event.id)) told.push([at, 'cut', { code: 'life.inbound-link-severed', source }]);
      }
      if (!('id' in event) || !isIt(event.id)) continue;
      for (const moment of momentsOf(event, at)) moments.push(moment);
      if (event.type === 'move') told.push([at, 'move', { code: 'life.moved', from: event.from }]);
      if (event.type === 'snooze') told.push([at, 'snooze', { code: 'life.snoozed', day: dayOf(event.until) }]);
    }
  }
  let level = 0;
  const own = inOrder(moments).map(({ at, kind }): (typeof told)[number] => {
    if (kind === 'severed') return [at, 'cut', { code: 'life.own-links-severed' }];
    if (kind === 'restored') return [at, 'link-restored', { code: 'life.own-links-restored' }];
    if (!/\d/.test(kind)) return [at, 'use', { code: 'life.used', evidence: evidenceOf({ how: kind as Evidence }) }];
    const isBack = Number(kind) < level;
    level = Number(kind);
    const code = isBack && level > ACTIVE ? 'life.back-to-phase' : 'life.entered-phase';
    return [at, isBack ? 'revival' : 'phase', { code, phase: phaseAt(level as Level) }];
  });
  return [...own, ...told]
    .sort(([a], [b]) => a - b)
    .map(([at, kind, text]) => ({ time: new Date(at).toISOString(), kind, text }));
}
