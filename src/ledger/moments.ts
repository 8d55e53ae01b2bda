import { MINUTE } from '../base/dates';
import { ESTIMATES, USES, type Evidence, type LedgerEvent } from './events';

/**
 * One step in a note's life, reduced to a time and a kind: a use, a change to its links, or a level that it reached.
 */
export interface Moment {
  at: number;
  kind: '0' | '1' | '2' | '3' | Evidence | 'severed' | 'restored';
}

const KINDS: readonly string[] = ['0', '1', '2', '3', ...ESTIMATES, ...USES, 'severed', 'restored'];

/** The moments that an event stands for. `at` is the time of its record. */
export function momentsOf(event: LedgerEvent, at: number): Moment[] {
  if (event.type === 'use') return [{ at: event.when, kind: event.how }];
  if (event.type === 'past') return unpack(event.life);
  if (event.type !== 'level') return [];
  const kinds = [
    event.from !== event.to && (`${event.to}` as const),
    !!event.severed && 'severed',
    !!event.restored && 'restored',
  ] as const;
  return kinds.flatMap((kind) => (kind ? [{ at, kind }] : []));
}

/** Sorts moments by time. Those of one kind within one minute count as one. */
export function inOrder(moments: readonly Moment[]): Moment[] {
  const distinct = new Map(moments.map((moment) => [`${Math.floor(moment.at / MINUTE)}${moment.kind}`, moment]));
  return [...distinct.values()].sort((a, b) => a.at - b.at);
}

/** Writes moments as one text, as in `hm2k1:open,hmq40:1`. Each is the minutes since 1970 in base 36, and the kind. */
export function pack(moments: readonly Moment[]): string {
  return inOrder(moments)
    .map(({ at, kind }) => `${Math.floor(at / MINUTE).toString(36)}:${kind}`)
    .join();
}

function unpack(life: string): Moment[] {
  return life.split(',').flatMap((entry) => {
    const [minutes = '', kind = ''] = entry.split(':');
    const at = parseInt(minutes, 36) * MINUTE;
    return KINDS.includes(kind) && Number.isFinite(at) ? [{ at, kind: kind as Moment['kind'] }] : [];
  });
}
