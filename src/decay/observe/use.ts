import type { EventOf } from '../../ledger/events';
import type { History } from '../../ledger/history';
import type { Facts } from './facts';
import { linkKey } from './fingerprint';
import type { Look, Note, Use } from './survey';

export function recordedUse(history: History | undefined, now: number): Use | undefined {
  const { use, estimate } = history ?? {};
  const latest = use && (!estimate || use.when >= estimate.when) ? use : estimate;
  return latest && { when: Math.min(latest.when, now), how: latest.how, by: latest.by };
}

/**
 * Counts a use of a note: it sets the note's last use, and adds the event for the ledger. An earlier use than the
 * last is ignored.
 */
export function addUse(look: Look, note: Note, seen: Use): void {
  const { time } = look.ledger;
  const use = time.isBehind(look.now) ? { ...seen, when: time.forUse(look.now) } : seen;
  if (use.when < note.lastUse.when) return;
  note.lastUse = use;
  look.observed.push({ type: 'use', id: note.id, ...use });
}

export function seenEvent(
  id: string,
  path: string,
  facts: Facts,
  basis: string | undefined,
  isUnsearched = false,
): EventOf<'seen'> {
  return {
    type: 'seen',
    id,
    path,
    print: facts.print,
    shape: facts.shape,
    gist: facts.gist,
    sample: facts.sample || undefined,
    links: linkKeysOf(facts),
    places: facts.places,
    basis,
    unsearched: isUnsearched || undefined,
  };
}

export function linkKeysOf({ links }: Facts): string | undefined {
  return links.map((link) => linkKey(link.path)).join('') || undefined;
}
