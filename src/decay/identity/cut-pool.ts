import { addTo } from '../../base/group';
import type { Sliced } from '../../base/slices';
import type { CutSet } from '../../ledger/history';
import { LedgerState } from '../../ledger/state';
import { cutKey, type Cut } from '../../markdown/cut';
import { splitKeys, KEY_LENGTH } from '../../markdown/sentences';
import type { Facts } from '../observe/facts';

/** A cut in its newest record for one note. */
export interface Entry {
  cut: Cut;
  set: CutSet;
  /** It ended because its words left that note, and not because the link returned. */
  isMissed: boolean;
}

const pools = new WeakMap<LedgerState, CutPool>();

/** Every cut that the ledger still tells of, to be looked up by text that has turned up somewhere. */
export class CutPool {
  private readonly bySentence = new Map<string, Map<string, Entry>>();
  private readonly byNote = new Map<string, Entry[]>();
  private readonly byBody = new Map<string, CutSet[]>();
  private taken = 0;

  /** It is kept with the state and only added to, so that a saved edit does not pay for the whole ledger. */
  static *of(ledger: LedgerState): Sliced<CutPool> {
    const pool = pools.get(ledger) ?? new CutPool();
    pools.set(ledger, pool);
    for (let set; (set = ledger.cutSets[pool.taken]); pool.taken++) {
      pool.add(set);
      yield;
    }
    return pool;
  }

  beginningWith(key: string): Entry[] {
    return [...(this.bySentence.get(key)?.values() ?? [])];
  }

  /** The newest first. */
  withBody(body: string): CutSet[] {
    return [...(this.byBody.get(body) ?? [])].reverse();
  }

  /** A sentence in which some cuts were found has another key, and may hold more. */
  mayBeIn({ body, sentences, drifted }: Facts): boolean {
    return drifted === true || this.byBody.has(body) || splitKeys(sentences).some((key) => this.bySentence.has(key));
  }

  private add(set: CutSet): void {
    if (set.cuts.length > 0 && set.body !== '') addTo(this.byBody, set.body, set);
    const missed = new Set(set.missed);
    for (const entry of missed.size > 0 ? (this.byNote.get(set.id) ?? []) : [])
      entry.isMissed ||= missed.has(cutKey(entry.cut));
    for (const cut of set.cuts) {
      if (!cut.sentence) continue;
      const first = cut.sentence.slice(0, KEY_LENGTH);
      const entries = this.bySentence.get(first) ?? new Map<string, Entry>();
      const variant = `${set.id}/${cut.sentence}/${cut.into}/${cut.around}/${cut.link}`;
      const entry = entries.get(variant);
      if (entry) Object.assign(entry, { cut, set, isMissed: false });
      else {
        const added = { cut, set, isMissed: false };
        this.bySentence.set(first, entries.set(variant, added));
        addTo(this.byNote, set.id, added);
      }
    }
  }
}
